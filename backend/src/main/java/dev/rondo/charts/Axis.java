package dev.rondo.charts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A range of numbers or times, and the round values to label along it. */
record Axis(double low, double high, List<Tick> ticks) {
  record Tick(double at, String label) {}

  private record Interval(int count, ChronoUnit unit, String pattern) {
    double seconds() {
      return (double) count * unit.getDuration().toSeconds();
    }
  }

  private static final List<Interval> INTERVALS = Stream.of(
          intervals(ChronoUnit.SECONDS, "HH:mm:ss", 1, 5, 15, 30),
          intervals(ChronoUnit.MINUTES, "HH:mm", 1, 5, 15, 30),
          intervals(ChronoUnit.HOURS, "HH:mm", 1, 3, 6, 12),
          intervals(ChronoUnit.DAYS, "MMM d", 1, 2, 7, 14),
          intervals(ChronoUnit.MONTHS, "MMM", 1, 2, 3, 6),
          intervals(ChronoUnit.YEARS, "uuuu", 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000))
      .flatMap(intervals -> intervals)
      .toList();

  private static final double DAY = 86_400;
  private static final int MOST_TIME_TICKS = 12;

  /** How far along a value lies, from 0 to 1. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  Axis padded(double margin) {
    return new Axis(low - margin, high + margin, ticks);
  }

  /**
   * Widens a range to round numbers.
   *
   * @param whole whether the values are all whole, so that the ticks should be too
   */
  static Axis ofNumbers(double least, double most, boolean whole) {
    double size = Math.max(Math.abs(least), Math.abs(most));
    if (most - least <= size * 1e-12 || size < 1e-300) {
      return size < 1e-300
          ? ofNumbers(0, 1, whole)
          : ofNumbers(least - size / 10, most + size / 10, whole);
    }
    double rough = Math.max((most - least) / 6, whole ? 1 : 0);
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
    BigDecimal step = Stream.of(1, 2, 5)
        .map(factor -> unit.multiply(BigDecimal.valueOf(factor)))
        .filter(candidate -> candidate.doubleValue() >= rough)
        .findFirst()
        .orElse(unit.scaleByPowerOfTen(1));
    BigDecimal low =
        BigDecimal.valueOf(least).divide(step, 0, RoundingMode.FLOOR).multiply(step);
    BigDecimal high =
        BigDecimal.valueOf(most).divide(step, 0, RoundingMode.CEILING).multiply(step);
    BigDecimal largest = low.abs().max(high.abs());
    // 1,000,040 reads better than 1.00004M.
    boolean fine = step.doubleValue() < size / 1000 && size > 1 && size < 1e15;
    return new Axis(
        low.doubleValue(),
        high.doubleValue(),
        Stream.iterate(low, at -> at.compareTo(high) <= 0, step::add)
            .map(at ->
                new Tick(at.doubleValue(), fine ? Labels.exact(at) : Labels.scaled(at, largest)))
            .toList());
  }

  /**
   * Ticks at round times. A label has a second line where the day or the year changes.
   *
   * @param closest the seconds between the two closest values; no ticks are much closer
   */
  static Axis ofTimes(double least, double most, double closest) {
    Interval interval = INTERVALS.stream()
        .filter(candidate -> (most - least) / candidate.seconds() < MOST_TIME_TICKS)
        .filter(candidate ->
            candidate.seconds() >= Math.min(closest * 0.9, Math.max(DAY, (most - least) / 3)))
        .findFirst()
        .orElse(INTERVALS.getLast());
    List<Tick> ticks = new ArrayList<>();
    String context = "";
    for (LocalDateTime time = start(least, interval);
        Positions.coordinate(time) <= most;
        time = time.plus(interval.count(), interval.unit())) {
      if (Positions.coordinate(time) >= least) {
        String own = switch (interval.unit()) {
          case YEARS -> "";
          case MONTHS, DAYS -> format(time, "uuuu");
          default -> format(time, "MMM d, uuuu");
        };
        String label = format(time, interval.pattern());
        ticks.add(
            new Tick(Positions.coordinate(time), own.equals(context) ? label : label + "\n" + own));
        context = own;
      }
    }
    if (ticks.size() < 2) {
      ticks =
          Stream.of(least, most).distinct().map(at -> new Tick(at, inFull(at))).toList();
    }
    return new Axis(least, most, ticks);
  }

  private static String inFull(double seconds) {
    LocalDateTime time = time(seconds);
    String day = format(time, "MMM d, uuuu");
    return seconds % DAY == 0 ? day : time.toLocalTime() + "\n" + day;
  }

  private static LocalDateTime start(double least, Interval interval) {
    LocalDateTime time = time(least);
    LocalDateTime day = time.truncatedTo(ChronoUnit.DAYS);
    return switch (interval.unit()) {
      case YEARS -> day.withDayOfYear(1).minusYears(day.getYear() % interval.count());
      case MONTHS -> day.withDayOfYear(1);
      case DAYS, HOURS -> day;
      default -> time.truncatedTo(ChronoUnit.HOURS);
    };
  }

  private static LocalDateTime time(double seconds) {
    return LocalDateTime.ofInstant(
        Instant.ofEpochMilli(Math.round(seconds * 1000)), ZoneOffset.UTC);
  }

  private static String format(LocalDateTime time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
  }

  private static Stream<Interval> intervals(ChronoUnit unit, String pattern, int... counts) {
    return Arrays.stream(counts).mapToObj(count -> new Interval(count, unit, pattern));
  }
}
