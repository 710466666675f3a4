package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.formats.Numbers;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Filters that convert and round numbers. */
final class NumberFilters {
  private static final int MAX_RADIX = 36;

  private NumberFilters() {}

  static void define(Library<Object> filters) {
    filters
        .define("abs()", (value, given) -> absolute(value))
        .define(
            "int(default, base)",
            (value, given) ->
                Objects.requireNonNullElse(whole(value, given.whole(1, 10)), given.get(0, 0L)))
        .define(
            "float(default)",
            (value, given) -> Objects.requireNonNullElse(real(value), given.get(0, 0.0)))
        .define(
            "decimal(default)",
            (value, given) -> given.passed(0) != null && decimal(value) == null
                ? given.get(0)
                : requireDecimal(value, "decimal"))
        .define("round(precision, method)", NumberFilters::round);
  }

  /** A number, or text that spells one. */
  static BigDecimal requireDecimal(Object value, String filter) {
    BigDecimal decimal = decimal(value);
    if (decimal == null) {
      throw badInput("%s takes a number, not %s.", filter, Printer.brief(value));
    }
    return decimal;
  }

  private static @Nullable BigDecimal decimal(Object value) {
    if (Values.isNumber(Undefined.refuse(value))) {
      return Values.isFinite(value) ? Arithmetic.checked(Values.decimal(value)) : null;
    }
    String text = Values.isText(value) ? spelled(value) : "";
    return Numbers.isNumber(text) ? Arithmetic.checked(Values.decimal(Numbers.parse(text))) : null;
  }

  private static @Nullable Object real(Object value) {
    if (Values.isNumber(Undefined.refuse(value))) {
      return Arithmetic.toDouble(value);
    }
    String text = Values.isText(value) ? spelled(value) : "";
    return switch (text) {
      case "nan", "+nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Numbers.isNumber(text) ? Double.valueOf(text) : null;
    };
  }

  private static @Nullable Object whole(Object value, long base) {
    BigInteger parsed = Values.isText(value) ? parseWhole(spelled(value), base) : null;
    if (parsed != null) {
      return Arithmetic.checked(parsed);
    }
    Object number = Values.isNumber(value) ? value : real(value);
    return number == null || !Values.isFinite(number)
        ? null
        : Arithmetic.checked(Arithmetic.big(number));
  }

  private static @Nullable BigInteger parseWhole(String text, long base) {
    String sign = text.startsWith("-") || text.startsWith("+") ? text.substring(0, 1) : "";
    String unsigned = text.substring(sign.length());
    int prefixed = Map.of("0b", 2, "0o", 8, "0x", 16).getOrDefault(Characters.head(unsigned, 2), 0);
    boolean skipsPrefix = prefixed != 0 && (base == prefixed || base == 0);
    long radix = skipsPrefix ? prefixed : base == 0 ? 10 : base;
    String digits = skipsPrefix ? unsigned.substring(2) : unsigned;
    if (radix < 2
        || radix > MAX_RADIX
        || digits.isEmpty()
        || !digits.chars().allMatch(c -> Character.digit(c, (int) radix) >= 0)) {
      return null;
    }
    if (digits.length() > Budget.MAX_DIGITS) {
      throw Budget.tooManyDigits();
    }
    return new BigInteger(sign + digits, (int) radix);
  }

  /** In lower case and ASCII digits, without the space around it and the underscores within. */
  private static String spelled(Object value) {
    String text = LetterCase.lower(Characters.strip(Printer.text(value)));
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean separates = c == '_'
          && i > 0
          && i + 1 < text.length()
          && Character.isLetterOrDigit(text.charAt(i - 1))
          && Character.isLetterOrDigit(text.charAt(i + 1));
      if (!separates) {
        out.append(Character.isDigit(c) ? Character.forDigit(Character.digit(c, 10), 10) : c);
      }
    }
    return out.toString();
  }

  private static Object absolute(Object value) {
    return switch (value) {
      case Double real -> Math.abs(real);
      case Duration duration -> duration.abs();
      default -> Operator.sign(Values.decimal(number(value, "abs")).signum() < 0, value);
    };
  }

  private static Object number(Object value, String filter) {
    if (!Values.isNumber(Undefined.refuse(value))) {
      throw badInput(
          "%s takes a number, not %s.%s",
          filter, Values.kind(value), Comparison.conversionHint(value, 0L));
    }
    return value;
  }

  private static Object round(Object subject, Parameters given) {
    Object value = number(subject, "round");
    int places = Arithmetic.places(given.whole(0, 0));
    RoundingMode mode = switch (given.text(1, "common")) {
      case "common" -> value instanceof BigDecimal ? RoundingMode.HALF_UP : RoundingMode.HALF_EVEN;
      case "ceil" -> RoundingMode.CEILING;
      case "floor" -> RoundingMode.FLOOR;
      default -> throw badInput("the method of round is \"common\", \"ceil\" or \"floor\".");
    };
    if (value instanceof BigDecimal decimal) {
      return Arithmetic.checked(decimal.setScale(places, mode));
    }
    if (mode != RoundingMode.HALF_EVEN) {
      Object unit = Operator.POWER.apply(10L, (long) places);
      BigDecimal units = Values.exact(Operator.MULTIPLY.apply(value, unit)).setScale(0, mode);
      return Operator.DIVIDE.apply(Arithmetic.checked(units.toBigInteger()), unit);
    }
    if (value instanceof Double real) {
      return Double.isFinite(real)
          ? Math.copySign(Values.exact(real).setScale(places, mode).doubleValue(), real)
          : real;
    }
    return Arithmetic.checked(
        Values.decimal(value).setScale(Math.min(places, 0), mode).toBigInteger());
  }
}
