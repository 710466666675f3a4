package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one value is laid out by {@code %} or {@code format}. Floats round as in Python; decimals
 * round half away from zero, as SQL does; whole numbers keep every digit.
 *
 * @param align one of {@code <>^=}, or a space for the value's own
 * @param sign what precedes a number that is not negative
 * @param precision negative when not given
 * @param type the letter, or a space
 */
record Layout(
    String fill,
    char align,
    String sign,
    boolean alternate,
    int width,
    String grouping,
    int precision,
    char type) {
  private static final Pattern SPECIFICATION = Pattern.compile(
      "(?:(.)?([<>=^]))?([-+ ])?(#)?(0)?(\\d+)?([,_])?(?:\\.(\\d+))?([bcdeEfFgGnosxX%])?",
      Pattern.DOTALL);
  private static final int DEFAULT_PRECISION = 6;

  /** Applies what follows the colon in {@code {:>10,.2f}}. */
  static String format(Object value, String specification) {
    if (specification.isEmpty()) {
      return Printer.text(value);
    }
    if (Undefined.refuse(value) instanceof Temporal time) {
      return Strftime.format(time, specification);
    }
    Matcher parts = SPECIFICATION.matcher(specification);
    if (!parts.matches()) {
      throw badInput("%s is not a format. Write one like {:,.2f}.", Printer.brief(specification));
    }
    boolean zero = parts.group(5) != null;
    Layout layout = new Layout(
        Objects.requireNonNullElse(parts.group(1), zero ? "0" : " "),
        parts.group(2) != null
            ? parts.group(2).charAt(0)
            : zero && !Values.isText(value) ? '=' : ' ',
        Objects.requireNonNullElse(parts.group(3), "").replace("-", ""),
        parts.group(4) != null,
        parts.group(6) == null ? 0 : count(parts.group(6)),
        Objects.requireNonNullElse(parts.group(7), ""),
        parts.group(8) == null ? -1 : count(parts.group(8)),
        parts.group(9) == null ? ' ' : parts.group(9).charAt(0));
    if (Values.isText(value)
        && " s".indexOf(layout.type) >= 0
        && layout.align != '='
        && parts.group(3) == null
        && !layout.alternate
        && layout.grouping.isEmpty()) {
      return layout.text(Printer.text(value));
    }
    if (Values.isWhole(value)
        && " bcdnoxX".indexOf(layout.type) >= 0
        && layout.precision < 0
        && (!layout.grouping.equals(",") || " d".indexOf(layout.type) >= 0)) {
      return layout.whole(Arithmetic.big(value));
    }
    if (Values.isNumber(value)
        && (Values.isWhole(value) ? "eEfFgG%" : " eEfFgGn%").indexOf(layout.type) >= 0) {
      return layout.real(value);
    }
    throw badInput(
        "the format %s does not fit %s.", Printer.brief(specification), Values.kind(value));
  }

  /** A width or precision. */
  static int count(String digits) {
    long count = digits.length() > 10 ? Long.MAX_VALUE : Long.parseLong(digits);
    Budget.checkLength(count);
    return (int) count;
  }

  String text(String text) {
    return pad("", precision < 0 ? text : Characters.head(text, precision), '<');
  }

  String whole(BigInteger number) {
    if (type == 'c') {
      if (number.bitLength() >= Integer.SIZE || !Character.isValidCodePoint(number.intValue())) {
        throw badInput("%s is not the number of a character.", number);
      }
      return pad("", Character.toString(number.intValue()), '>');
    }
    int radix = switch (type) {
      case 'b' -> 2;
      case 'o' -> 8;
      case 'x', 'X' -> 16;
      default -> 10;
    };
    String digits = number.abs().toString(radix);
    digits = Characters.repeat("0", (long) precision - digits.length())
        + (type == 'X' ? LetterCase.upper(digits) : digits);
    String prefix =
        (number.signum() < 0 ? "-" : sign) + (alternate && radix != 10 ? "0" + type : "");
    return number(prefix, digits, "", radix == 10 ? 3 : 4);
  }

  String real(Object given) {
    Object value = type == '%' ? Operator.MULTIPLY.apply(given, 100L) : given;
    boolean negative = value instanceof Double real
        ? Double.compare(real, 0.0) < 0
        : Values.decimal(value).signum() < 0;
    String body =
        Values.isFinite(value) ? digits(value) : Printer.real(Math.abs(Arithmetic.toDouble(value)));
    if (negative
        && value instanceof BigDecimal
        && body.chars().allMatch(c -> c == '0' || c == '.')) {
      negative = false;
    }
    body = (Character.isUpperCase(type) ? LetterCase.upper(body) : body) + (type == '%' ? "%" : "");
    int wholeEnd = Characters.skip(body, 0, Character::isDigit);
    return number(negative ? "-" : sign, body.substring(0, wholeEnd), body.substring(wholeEnd), 3);
  }

  /** Without a sign. */
  private String digits(Object value) {
    if (type == ' ' && precision < 0) {
      String text = Printer.text(value);
      text = alternate && !text.contains(".") ? text.replace("e", ".e") : text;
      return text.startsWith("-") ? text.substring(1) : text;
    }
    BigDecimal exact = Values.exact(value).abs();
    RoundingMode rounding =
        value instanceof BigDecimal ? RoundingMode.HALF_UP : RoundingMode.HALF_EVEN;
    int places = Arithmetic.places(precision < 0 ? DEFAULT_PRECISION : precision);
    if ("fF%".indexOf(type) >= 0) {
      return withPoint(exact.setScale(places, rounding));
    }
    boolean general = Character.toLowerCase(type) != 'e';
    int significant = general ? Math.max(places, 1) : places + 1;
    BigDecimal rounded = exact.round(new MathContext(significant, rounding));
    int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
    boolean scientific =
        !general || exponent < -4 || exponent >= significant - (type == ' ' ? 1 : 0);
    BigDecimal shown = scientific
        ? rounded.movePointLeft(exponent).setScale(significant - 1, rounding)
        : rounded.setScale(significant - 1 - exponent, rounding);
    if (general && !alternate) {
      shown = shown.stripTrailingZeros();
      shown =
          type == ' ' && !scientific ? shown.setScale(Math.max(1, shown.scale()), rounding) : shown;
    }
    return withPoint(shown) + (scientific ? Printer.exponent(exponent) : "");
  }

  private String withPoint(BigDecimal number) {
    return number.toPlainString() + (alternate && number.scale() <= 0 ? "." : "");
  }

  private String number(String prefix, String digits, String rest, int groupSize) {
    if (grouping.isEmpty() || digits.isEmpty()) {
      return pad(prefix, digits + rest, '>');
    }
    int room = align == '=' && fill.equals("0") ? width - prefix.length() - rest.length() : 0;
    StringBuilder reversed = new StringBuilder();
    for (int i = 0; i < digits.length() || reversed.length() < room; i++) {
      reversed.append(i > 0 && i % groupSize == 0 ? grouping : "");
      reversed.append(i < digits.length() ? digits.charAt(digits.length() - 1 - i) : '0');
    }
    return pad(prefix, reversed.reverse() + rest, '>');
  }

  private String pad(String prefix, String body, char usual) {
    long margin = (long) width - prefix.length() - Characters.count(body);
    if (margin <= 0) {
      return prefix + body;
    }
    return switch (align == ' ' ? usual : align) {
      case '<' -> prefix + body + Characters.repeat(fill, margin);
      case '^' ->
        Characters.repeat(fill, margin / 2)
            + prefix
            + body
            + Characters.repeat(fill, margin - margin / 2);
      case '=' -> prefix + Characters.repeat(fill, margin) + body;
      default -> Characters.repeat(fill, margin) + prefix + body;
    };
  }
}
