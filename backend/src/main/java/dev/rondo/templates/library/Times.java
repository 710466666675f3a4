package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.TimeText;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The attributes, methods and filters of dates, times and durations. */
final class Times {
  private static final int NANOS_IN_A_MICRO = 1000;
  private static final int MAX_ISO_LENGTH = 80;
  private static final int DATE_LENGTH = "2026-01-31".length();
  private static final List<String> PARTS =
      List.of("year", "month", "day", "hour", "minute", "second", "microsecond");
  private static final List<ChronoField> FIELDS = List.of(
      ChronoField.YEAR,
      ChronoField.MONTH_OF_YEAR,
      ChronoField.DAY_OF_MONTH,
      ChronoField.HOUR_OF_DAY,
      ChronoField.MINUTE_OF_HOUR,
      ChronoField.SECOND_OF_MINUTE,
      ChronoField.MICRO_OF_SECOND);

  private static final Library<Temporal> METHODS = new Library<Temporal>()
      .define("strftime(format)", (time, given) -> Strftime.format(time, given.text(0)))
      .define("isoformat(sep)", (time, given) -> TimeText.iso(time, given.text(0, "T")))
      .define("replace(" + String.join(", ", PARTS) + ")", Times::replace)
      .define("date()", (time, given) -> date(time))
      .define("time()", (time, given) -> Strftime.timeOfDay(time))
      .define("weekday()", (time, given) -> date(time).getLong(ChronoField.DAY_OF_WEEK) - 1)
      .define("isoweekday()", (time, given) -> date(time).getLong(ChronoField.DAY_OF_WEEK))
      .define(
          "isocalendar()",
          (time, given) -> Sequence.tuple(
              date(time).getLong(IsoFields.WEEK_BASED_YEAR),
              date(time).getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
              date(time).getLong(ChronoField.DAY_OF_WEEK)))
      .define(
          "timestamp()",
          (time, given) -> totalSeconds(Duration.between(Instant.EPOCH, zoned(time, zone(given)))))
      .define(
          "astimezone(tz)",
          (time, given) -> zoned(time, zone(given)).withZoneSameInstant(zone(given, 0)));

  private static final Library<Duration> DURATION_METHODS = new Library<Duration>()
      .define("total_seconds()", (duration, given) -> totalSeconds(duration));

  private Times() {}

  static void defineFilters(Library<Object> filters) {
    filters
        .define(
            "date()", (value, given) -> value instanceof None ? value : date(read(value, given)))
        .define(
            "datetime()",
            (value, given) ->
                value instanceof None ? value : zoned(read(value, given), zone(given)))
        .define(
            "strftime(format)",
            (value, given) ->
                value instanceof None ? "" : Strftime.format(read(value, given), given.text(0)));
  }

  static void defineFunctions(Library<None> functions) {
    functions
        .define(
            "now(tz)",
            (none, given) -> ZonedDateTime.now(given.arguments().clock().withZone(zone(given, 0)))
                .truncatedTo(ChronoUnit.MICROS))
        .define("today()", (none, given) -> LocalDate.now(given.arguments().clock()))
        .define(
            "timedelta(days, seconds, microseconds, milliseconds, minutes, hours, weeks)",
            (none, given) -> timedelta(given));
  }

  static @Nullable Object attribute(Temporal time, String name) {
    int part = PARTS.indexOf(name);
    if (part < 0) {
      return METHODS.method(time, name);
    }
    return time.isSupported(FIELDS.get(part)) ? time.getLong(FIELDS.get(part)) : null;
  }

  static @Nullable Object attribute(Duration duration, String name) {
    long days = TimeText.days(duration);
    return switch (name) {
      case "days" -> (Object) days;
      case "seconds" -> (Object) duration.minusDays(days).toSeconds();
      case "microseconds" -> (Object) (long) (duration.toNanosPart() / NANOS_IN_A_MICRO);
      default -> DURATION_METHODS.method(duration, name);
    };
  }

  static LocalDate date(Temporal time) {
    if (time instanceof LocalTime) {
      throw badInput("a time of day has no date.");
    }
    return LocalDate.from(time);
  }

  private static ZonedDateTime zoned(Temporal time, ZoneId zone) {
    return time instanceof ZonedDateTime zoned
        ? zoned
        : date(time).atTime(Strftime.timeOfDay(time)).atZone(zone);
  }

  private static double totalSeconds(Duration duration) {
    return TimeArithmetic.seconds(duration).doubleValue();
  }

  private static ZoneId zone(Parameters given) {
    return given.arguments().clock().getZone();
  }

  private static ZoneId zone(Parameters given, int index) {
    try {
      return given.has(index) ? ZoneId.of(given.text(index)) : zone(given);
    } catch (DateTimeException e) {
      throw badInput(
          "%s is not a time zone. Write one like \"Europe/Berlin\".",
          Printer.brief(given.get(index)));
    }
  }

  /** A date or time as it is; ISO text; or a number of seconds since 1970. */
  private static Temporal read(Object value, Parameters given) {
    if (Undefined.refuse(value) instanceof Temporal time) {
      return time;
    }
    if (value instanceof Number) {
      return Instant.EPOCH
          .plus(TimeArithmetic.ofSeconds(Values.decimal(value)))
          .atZone(zone(given));
    }
    String text = Values.isText(value)
        ? Characters.head(Characters.strip(Printer.text(value)), MAX_ISO_LENGTH)
        : "";
    try {
      if (text.length() <= DATE_LENGTH) {
        return LocalDate.parse(text);
      }
      DateTimeFormatter iso = new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .parseLenient()
          .optionalStart()
          .appendOffset(text.lastIndexOf(':') == text.length() - 3 ? "+HH:mm" : "+HHmm", "Z")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);
      return iso.parseBest(text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from)
              instanceof OffsetDateTime time
          ? time.atZoneSameInstant(zone(given))
          : LocalDateTime.parse(text.replace(' ', 'T'));
    } catch (DateTimeParseException e) {
      throw badInput(
          "%s is not a date or time. Write one like \"2026-01-31\" or \"2026-01-31T09:00:00Z\".",
          Printer.brief(value));
    }
  }

  /** Sets every field at once, so that no step between has to be a valid date. */
  private static Object replace(Temporal time, Parameters given) {
    int[] parts = {1, 1, 1, 0, 0, 0, 0};
    for (int i = 0; i < parts.length; i++) {
      ChronoField field = FIELDS.get(i);
      if (time.isSupported(field)) {
        parts[i] = field.checkValidIntValue(given.whole(i, time.getLong(field)));
      } else if (given.has(i)) {
        throw badInput("%s has no %s.", Values.kind(time), PARTS.get(i));
      }
    }
    LocalDateTime replaced = LocalDateTime.of(
        parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], parts[6] * NANOS_IN_A_MICRO);
    return switch (time) {
      case LocalDate date -> replaced.toLocalDate();
      case LocalTime clock -> replaced.toLocalTime();
      case ZonedDateTime zoned -> zoned.with(replaced);
      default -> replaced;
    };
  }

  private static Duration timedelta(Parameters given) {
    double[] secondsInEach = {86_400, 1, 0.000_001, 0.001, 60, 3_600, 604_800};
    BigDecimal seconds = BigDecimal.ZERO;
    for (int i = 0; i < secondsInEach.length; i++) {
      Object amount = Undefined.refuse(given.get(i, 0L));
      if (!Values.isNumber(amount)) {
        throw badInput("%s must be a number, not %s.", given.describe(i), Values.kind(amount));
      }
      seconds = seconds.add(Values.decimal(amount).multiply(BigDecimal.valueOf(secondsInEach[i])));
    }
    return TimeArithmetic.ofSeconds(seconds);
  }
}
