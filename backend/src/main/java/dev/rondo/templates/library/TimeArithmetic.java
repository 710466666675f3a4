package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.TimeText;
import dev.rondo.templates.runtime.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** Sums and differences of dates, times and durations. */
final class TimeArithmetic {
  private static final int NANO_DIGITS = 9;
  private static final int MICRO_DIGITS = 6;
  private static final long MAX_SECONDS = Duration.ofDays(999_999_999).toSeconds();

  private TimeArithmetic() {}

  /** Null when the operator does not apply to these values. */
  static @Nullable Object apply(Operator operator, Object left, Object right) {
    if (left instanceof Duration a && right instanceof Duration b) {
      return durations(operator, a, b);
    }
    return switch (operator) {
      case ADD ->
        right instanceof Duration by
            ? shift(left, by, false)
            : left instanceof Duration by ? shift(right, by, false) : null;
      case SUBTRACT -> right instanceof Duration by ? shift(left, by, true) : between(right, left);
      case MULTIPLY ->
        left instanceof Duration duration
            ? scale(duration, operator, right)
            : right instanceof Duration duration ? scale(duration, operator, left) : null;
      case DIVIDE -> left instanceof Duration duration ? scale(duration, operator, right) : null;
      default -> null;
    };
  }

  static BigDecimal seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toSeconds())
        .add(BigDecimal.valueOf(duration.toNanosPart(), NANO_DIGITS));
  }

  /** To the microsecond, as Python keeps it. */
  static Duration ofSeconds(BigDecimal exact) {
    BigDecimal seconds = exact.setScale(MICRO_DIGITS, RoundingMode.HALF_EVEN);
    if (seconds.abs().compareTo(BigDecimal.valueOf(MAX_SECONDS)) > 0) {
      throw badInput("a timedelta cannot be longer than 999,999,999 days.");
    }
    return Duration.ofSeconds(
        seconds.longValue(),
        seconds.remainder(BigDecimal.ONE).movePointRight(NANO_DIGITS).longValue());
  }

  private static @Nullable Object durations(Operator operator, Duration a, Duration b) {
    return switch (operator) {
      case ADD, SUBTRACT, REMAINDER ->
        ofSeconds(Values.decimal(operator.apply(seconds(a), seconds(b))));
      case DIVIDE -> Arithmetic.toDouble(operator.apply(seconds(a), seconds(b)));
      case FLOOR_DIVIDE ->
        Arithmetic.checked(Arithmetic.big(operator.apply(seconds(a), seconds(b))));
      default -> null;
    };
  }

  private static @Nullable Object scale(Duration duration, Operator operator, Object factor) {
    return Values.isNumber(factor)
        ? ofSeconds(Values.decimal(operator.apply(seconds(duration), factor)))
        : null;
  }

  /** Whole days move on the calendar, so 09:00 stays 09:00 when the clocks change. */
  private static @Nullable Object shift(Object time, Duration duration, boolean back) {
    Duration by = back ? duration.negated() : duration;
    return switch (time) {
      case LocalDate date ->
        date.plusDays(back ? -TimeText.days(duration) : TimeText.days(duration));
      case LocalDateTime local -> local.plus(by);
      case ZonedDateTime zoned -> zoned.plusDays(by.toDays()).plus(by.minusDays(by.toDays()));
      default -> null;
    };
  }

  private static @Nullable Object between(Object start, Object end) {
    return switch (start) {
      case LocalDate from
      when end instanceof LocalDate to -> Duration.ofDays(to.toEpochDay() - from.toEpochDay());
      case LocalDateTime from when end instanceof LocalDateTime to -> Duration.between(from, to);
      case ZonedDateTime from when end instanceof ZonedDateTime to -> Duration.between(from, to);
      default -> null;
    };
  }
}
