package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.errors.Failure;
import dev.rondo.formats.Numbers;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Arithmetic as in Python, with one addition: a decimal on either side makes the result a decimal,
 * and a float then counts as the digits that it prints with.
 */
final class Arithmetic {
  private static final int QUOTIENT_DIGITS = 28;
  private static final long EXACT_IN_A_FLOAT = 1L << 53;
  private static final int MAX_BITS = (int) (Budget.MAX_DIGITS / Math.log10(2));

  private Arithmetic() {}

  static Object apply(Operator operator, Object left, Object right) {
    boolean divides = operator == Operator.DIVIDE
        || operator == Operator.FLOOR_DIVIDE
        || operator == Operator.REMAINDER;
    if (divides && !Values.isTrue(right)) {
      throw divisionByZero();
    }
    if (left instanceof Long a
        && right instanceof Long b
        && isSmall(a)
        && isSmall(b)
        && operator != Operator.POWER) {
      return small(operator, a, b);
    }
    if (Values.isWhole(left) && Values.isWhole(right)) {
      return whole(operator, big(left), big(right));
    }
    if ((left instanceof BigDecimal || right instanceof BigDecimal)
        && Values.isFinite(left)
        && Values.isFinite(right)) {
      return checked(decimal(operator, Values.decimal(left), Values.decimal(right)));
    }
    return real(operator, toDouble(left), toDouble(right));
  }

  static double toDouble(Object number) {
    double real = number instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) number).doubleValue();
    if (Double.isInfinite(real) && !(number instanceof Double)) {
      throw badInput("the number is too large to be a float.");
    }
    return real;
  }

  /** The number without its fraction. */
  static BigInteger big(Object number) {
    return number instanceof BigInteger whole ? whole : Values.exact(number).toBigInteger();
  }

  static Object checked(BigInteger number) {
    if (number.bitLength() > MAX_BITS) {
      throw Budget.tooManyDigits();
    }
    Budget.memory(number.bitLength() / 8);
    return Numbers.whole(number);
  }

  static BigDecimal checked(BigDecimal number) {
    if (Math.max(number.precision(), number.scale()) - Math.min(number.scale(), 0L)
        > Budget.MAX_DIGITS) {
      throw Budget.tooManyDigits();
    }
    Budget.memory(number.precision() / 2);
    return number.scale() < 0 ? number.setScale(0, RoundingMode.UNNECESSARY) : number;
  }

  /** A count of decimal places, which may be negative. */
  static int places(long places) {
    if (places > Budget.MAX_DIGITS || places < -Budget.MAX_DIGITS) {
      throw Budget.tooManyDigits();
    }
    return (int) places;
  }

  static Failure divisionByZero() {
    return badInput("division by zero. Guard it, as in a / b if b else 0.");
  }

  private static boolean isSmall(long number) {
    return number == (int) number;
  }

  private static Object small(Operator operator, long a, long b) {
    return switch (operator) {
      case ADD -> (Object) (a + b);
      case SUBTRACT -> (Object) (a - b);
      case MULTIPLY -> (Object) (a * b);
      case FLOOR_DIVIDE -> (Object) Math.floorDiv(a, b);
      case REMAINDER -> (Object) Math.floorMod(a, b);
      case DIVIDE, POWER -> real(operator, (double) a, (double) b);
    };
  }

  private static Object whole(Operator operator, BigInteger a, BigInteger b) {
    return switch (operator) {
      case ADD -> checked(a.add(b));
      case SUBTRACT -> checked(a.subtract(b));
      case MULTIPLY -> checked(a.multiply(b));
      case FLOOR_DIVIDE, REMAINDER ->
        checked(decimal(operator, new BigDecimal(a), new BigDecimal(b)).toBigInteger());
      case DIVIDE ->
        a.abs().max(b.abs()).compareTo(BigInteger.valueOf(EXACT_IN_A_FLOAT)) <= 0
            ? a.doubleValue() / b.doubleValue()
            : Math.copySign(
                toDouble(new BigDecimal(a)
                    .divide(new BigDecimal(b), new MathContext(2 * QUOTIENT_DIGITS))),
                a.signum() < 0 == b.signum() < 0 ? 1 : -1);
      case POWER -> b.signum() < 0 ? real(operator, toDouble(a), toDouble(b)) : power(a, b);
    };
  }

  private static Object power(BigInteger base, BigInteger exponent) {
    if (base.abs().bitLength() <= 1) {
      return checked(base.pow(exponent.signum() == 0 ? 0 : exponent.testBit(0) ? 1 : 2));
    }
    if (exponent.doubleValue() * (base.abs().bitLength() - 1) > MAX_BITS) {
      throw Budget.tooManyDigits();
    }
    return checked(base.pow(exponent.intValue()));
  }

  private static BigDecimal decimal(Operator operator, BigDecimal a, BigDecimal b) {
    return switch (operator) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case DIVIDE -> quotient(a, b);
      case FLOOR_DIVIDE -> a.divide(b, 0, RoundingMode.FLOOR);
      case REMAINDER -> a.subtract(b.multiply(a.divide(b, 0, RoundingMode.FLOOR)));
      case POWER -> power(a, b);
    };
  }

  private static BigDecimal quotient(BigDecimal a, BigDecimal b) {
    int digits =
        Math.clamp((long) a.precision() + b.precision(), QUOTIENT_DIGITS, Budget.MAX_DIGITS);
    return a.divide(b, new MathContext(digits, RoundingMode.HALF_UP));
  }

  /** Exact for a whole exponent. A root has no exact decimal, and is as precise as a float. */
  private static BigDecimal power(BigDecimal base, BigDecimal exponent) {
    if (exponent.stripTrailingZeros().scale() > 0) {
      return Values.decimal(real(Operator.POWER, toDouble(base), toDouble(exponent)));
    }
    if (base.signum() == 0 && exponent.signum() < 0) {
      throw divisionByZero();
    }
    if (exponent.abs().doubleValue() * Math.max(base.precision(), Math.abs(base.scale()))
        > 2 * Budget.MAX_DIGITS) {
      throw Budget.tooManyDigits();
    }
    BigDecimal result = base.pow(exponent.abs().intValue());
    return exponent.signum() < 0 ? quotient(BigDecimal.ONE, result) : result;
  }

  private static Object real(Operator operator, double a, double b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case REMAINDER -> {
        double rest = a % b;
        yield rest == 0 ? Math.copySign(0.0, b) : (rest < 0) == (b < 0) ? rest : rest + b;
      }
      case FLOOR_DIVIDE -> {
        double rest = a % b;
        double quotient = (a - rest) / b - (rest != 0 && (rest < 0) != (b < 0) ? 1 : 0);
        yield quotient == 0 ? Math.copySign(0.0, a / b) : Math.rint(quotient);
      }
      case POWER -> power(a, b);
    };
  }

  private static double power(double base, double exponent) {
    if (base == 0 && exponent < 0) {
      throw divisionByZero();
    }
    double result = base == 1 ? 1 : Math.pow(base, exponent);
    if (!Double.isFinite(result) && Double.isFinite(base) && Double.isFinite(exponent)) {
      throw Double.isNaN(result)
          ? badInput("a negative number has no root.")
          : tooLarge("the power is too large to be a float.");
    }
    return result;
  }
}
