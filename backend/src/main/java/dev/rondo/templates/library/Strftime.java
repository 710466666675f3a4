package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.TimeText;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.Locale;

/** The {@code %} codes of Python's {@code strftime}, in English. */
final class Strftime {
  private static final LocalDate NO_DATE = LocalDate.of(1900, 1, 1);

  private final Temporal value;
  private final LocalDate date;
  private final LocalTime time;

  private Strftime(Temporal value) {
    this.value = value;
    this.date = value instanceof LocalTime ? NO_DATE : LocalDate.from(value);
    this.time = timeOfDay(value);
  }

  static String format(Temporal value, String pattern) {
    return Budget.charged(new Strftime(value).expand(pattern));
  }

  static LocalTime timeOfDay(Temporal value) {
    return value instanceof LocalDate ? LocalTime.MIDNIGHT : LocalTime.from(value);
  }

  private String expand(String pattern) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (int percent = pattern.indexOf('%'); percent >= 0; percent = pattern.indexOf('%', at)) {
      out.append(pattern, at, percent);
      boolean padded = !pattern.startsWith("-", percent + 1);
      at = percent + (padded ? 2 : 3);
      out.append(code(at > pattern.length() ? ' ' : pattern.charAt(at - 1), padded));
      Budget.checkLength(out.length());
      Budget.work(8);
    }
    return out.append(pattern, at, pattern.length()).toString();
  }

  private String code(char code, boolean padded) {
    String zero = padded ? "0" : "";
    String space = padded ? " " : "";
    int weekday = date.get(ChronoField.DAY_OF_WEEK);
    return switch (code) {
      case 'Y' -> Integer.toString(date.getYear());
      case 'y' -> pad(date.getYear() % 100, 2, zero);
      case 'C' -> pad(date.getYear() / 100, 2, zero);
      case 'm' -> pad(date.getMonthValue(), 2, zero);
      case 'B' -> word(date.getMonth().name());
      case 'b', 'h' -> expand("%B").substring(0, 3);
      case 'd' -> pad(date.getDayOfMonth(), 2, zero);
      case 'e' -> pad(date.getDayOfMonth(), 2, space);
      case 'j' -> pad(date.getDayOfYear(), 3, zero);
      case 'A' -> word(date.getDayOfWeek().name());
      case 'a' -> expand("%A").substring(0, 3);
      case 'u' -> Integer.toString(weekday);
      case 'w' -> Integer.toString(weekday % 7);
      case 'U' -> pad((date.getDayOfYear() + 6 - weekday % 7) / 7, 2, zero);
      case 'W' -> pad((date.getDayOfYear() + 7 - weekday) / 7, 2, zero);
      case 'V' -> pad(date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2, zero);
      case 'G' -> Integer.toString(date.get(IsoFields.WEEK_BASED_YEAR));
      case 'H' -> pad(time.getHour(), 2, zero);
      case 'k' -> pad(time.getHour(), 2, space);
      case 'I' -> pad(time.get(ChronoField.CLOCK_HOUR_OF_AMPM), 2, zero);
      case 'l' -> pad(time.get(ChronoField.CLOCK_HOUR_OF_AMPM), 2, space);
      case 'p' -> time.getHour() < 12 ? "AM" : "PM";
      case 'P' -> time.getHour() < 12 ? "am" : "pm";
      case 'M' -> pad(time.getMinute(), 2, zero);
      case 'S' -> pad(time.getSecond(), 2, zero);
      case 'f' -> pad(time.get(ChronoField.MICRO_OF_SECOND), 6, "0");
      case 'z' ->
        value instanceof ZonedDateTime zoned
            ? TimeText.offset(zoned.getOffset()).replace(":", "")
            : "";
      case 'Z' -> value instanceof ZonedDateTime zoned ? zoneName(zoned) : "";
      case 'F' -> expand("%Y-%m-%d");
      case 'T', 'X' -> expand("%H:%M:%S");
      case 'R' -> expand("%H:%M");
      case 'r' -> expand("%I:%M:%S %p");
      case 'D', 'x' -> expand("%m/%d/%y");
      case 'c' -> expand("%a %b %e %T %Y");
      case 'n' -> "\n";
      case 't' -> "\t";
      case '%' -> "%";
      default -> throw badInput("strftime has no code %%%s. Write %%%% for a percent sign.", code);
    };
  }

  private static String zoneName(ZonedDateTime time) {
    return time.getZone().equals(ZoneOffset.UTC)
        ? "UTC"
        : DateTimeFormatter.ofPattern("zzz", Locale.US).format(time);
  }

  private static String word(String capitals) {
    return capitals.charAt(0) + capitals.substring(1).toLowerCase(Locale.ROOT);
  }

  private static String pad(int number, int width, String filler) {
    String digits = Integer.toString(number);
    return filler.repeat(Math.max(0, width - digits.length())) + digits;
  }
}
