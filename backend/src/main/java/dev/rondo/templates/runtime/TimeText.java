package dev.rondo.templates.runtime;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;

/** Dates, times and durations as Python prints them. */
public final class TimeText {
  private TimeText() {}

  /** ISO 8601, always with seconds. */
  public static String iso(Temporal value, String separator) {
    return switch (value) {
      case LocalTime time -> two(time.getHour()) + minutesOnward(time);
      case LocalDateTime time -> time.toLocalDate() + separator + iso(time.toLocalTime(), "");
      case ZonedDateTime time -> iso(time.toLocalDateTime(), separator) + offset(time.getOffset());
      default -> value.toString();
    };
  }

  public static String offset(ZoneOffset offset) {
    return offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
  }

  /** Such as {@code 2 days, 3:00:00}. */
  public static String duration(Duration duration) {
    long days = days(duration);
    LocalTime rest = LocalTime.ofNanoOfDay(duration.minusDays(days).toNanos());
    String prefix = days == 0 ? "" : days + (Math.abs(days) == 1 ? " day, " : " days, ");
    return prefix + rest.getHour() + minutesOnward(rest);
  }

  /** Whole days, rounded down, so that the rest is never negative. */
  public static long days(Duration duration) {
    return Math.floorDiv(duration.toSeconds(), Duration.ofDays(1).toSeconds());
  }

  private static String minutesOnward(LocalTime time) {
    String text = ":" + two(time.getMinute()) + ":" + two(time.getSecond());
    int nanos = time.getNano();
    if (nanos == 0) {
      return text;
    }
    return text + "."
        + Integer.toString(1_000_000_000 + nanos).substring(1, nanos % 1000 == 0 ? 7 : 10);
  }

  private static String two(int number) {
    return (number < 10 ? "0" : "") + number;
  }
}
