package dev.rondo.integrations.database;

import dev.rondo.errors.Failure;
import dev.rondo.formats.Json;
import dev.rondo.formats.Numbers;
import dev.rondo.values.Column;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads values from the text that servers send, which involves neither the JVM's zone nor binary
 * floating point. What has no value of its type, such as the date {@code infinity}, stays text.
 */
final class ServerText {
  private static final Pattern MOMENT =
      Pattern.compile("(\\d{4,})-(\\d\\d)-(\\d\\d)(?: ([\\d:.]+)([-+][\\d:]+)?)?( BC)?");

  private ServerText() {}

  static Object integer(String text) {
    return text.length() <= 18
        ? (Object) Long.parseLong(text)
        : Numbers.whole(new BigInteger(text));
  }

  static Object decimal(String text) {
    return Character.isDigit(text.charAt(text.length() - 1))
        ? new BigDecimal(text)
        : Double.valueOf(text);
  }

  static Object time(String text) {
    try {
      return LocalTime.parse(text);
    } catch (DateTimeException noTimeOfDay) {
      return text;
    }
  }

  /** A date, with or without a time and an offset. With an offset it is moved to the zone. */
  static Object moment(String text, ZoneId zone) {
    Matcher parts = MOMENT.matcher(text);
    if (!parts.matches()) {
      return text;
    }
    try {
      int year = Integer.parseInt(parts.group(1));
      LocalDate date = LocalDate.of(
          parts.group(6) == null ? year : 1 - year,
          Integer.parseInt(parts.group(2)),
          Integer.parseInt(parts.group(3)));
      if (parts.group(4) == null) {
        return date;
      }
      LocalDateTime time = date.atTime(LocalTime.parse(parts.group(4)));
      return parts.group(5) == null
          ? time
          : time.atOffset(ZoneOffset.of(parts.group(5))).atZoneSameInstant(zone);
    } catch (DateTimeException notInTheCalendar) {
      return text;
    }
  }

  /** A document past the limits of {@link Json} is kept whole, as text. */
  static @Nullable Object json(String text) {
    try {
      return Json.parse(text);
    } catch (Failure unreadable) {
      return text;
    }
  }

  static Dialect.ColumnReader reader(
      ResultSet rows, int column, Column.Type type, Function<String, @Nullable Object> parser) {
    return new Dialect.ColumnReader(type, () -> {
      String text = rows.getString(column);
      return text == null ? null : parser.apply(text);
    });
  }
}
