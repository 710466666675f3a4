package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.temporal.Temporal;

/** Values as text: Python's {@code str} and {@code repr}. */
public final class Printer {
  private static final int BRIEF = 60;

  private Printer() {}

  /** What {@code {{ value }}} prints. */
  public static String text(Object value) {
    return value instanceof String text ? text : converted(value);
  }

  private static String converted(Object value) {
    return switch (value) {
      case Long whole -> whole.toString();
      case BigDecimal decimal -> decimal.toPlainString();
      case Double real -> real(real);
      case Text text -> text.plain();
      case Boolean flag -> flag ? "True" : "False";
      case None none -> "None";
      case Undefined undefined -> "";
      case BigInteger whole -> whole.toString();
      case Temporal time -> TimeText.iso(time, " ");
      case Duration duration -> TimeText.duration(duration);
      case Sequence sequence -> sequence.isJson() ? JsonText.plain(value) : representation(value);
      case Dict dict -> dict.isJson() ? JsonText.plain(value) : representation(value);
      case Table table -> TableText.of(table);
      case Deferred deferred -> text(deferred.value());
      case Attributed object -> text(object.printed());
      case Invocable function ->
        throw badInput("%s is a function. Call it: %s().", function.name(), function.name());
      default -> throw new IllegalArgumentException("Not a template value: " + value.getClass());
    };
  }

  /** How the value looks inside a printed list. */
  public static String representation(Object value) {
    StringBuilder out = new StringBuilder();
    represent(value, out, 0);
    return Budget.charged(out);
  }

  /** A short form for an error. */
  public static String brief(Object value) {
    if (!Values.isText(value) && !Values.isNumber(value)) {
      return Values.kind(value);
    }
    String whole = text(value);
    String shown = Characters.head(whole, BRIEF) + (Characters.count(whole) > BRIEF ? "…" : "");
    return Values.isText(value) ? '"' + shown + '"' : shown;
  }

  /** The shortest digits that read back as the same float, laid out as Python does. */
  public static String real(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    String java = Double.toString(value);
    if (java.indexOf('E') < 0) {
      return java;
    }
    BigDecimal digits = new BigDecimal(java).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      return digits.toPlainString() + (digits.scale() <= 0 ? ".0" : "");
    }
    return digits.movePointLeft(exponent).stripTrailingZeros().toPlainString() + exponent(exponent);
  }

  /** Such as {@code e-05}. */
  public static String exponent(int exponent) {
    return (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
  }

  /** A character as a Python escape. */
  public static String escape(int c) {
    String digits = Integer.toHexString(c);
    int width = c <= 0xff ? 2 : c <= 0xffff ? 4 : 8;
    return "\\" + (width == 2 ? 'x' : width == 4 ? 'u' : 'U') + "0".repeat(width - digits.length())
        + digits;
  }

  private static void represent(Object value, StringBuilder out, int depth) {
    switch (value) {
      case String text -> quote(text, out);
      case Text text
      when text.isMarkup() -> {
        quote(text.plain(), out.append("Markup("));
        out.append(')');
      }
      case Text text -> quote(text.plain(), out);
      case Undefined undefined -> out.append("Undefined");
      case Temporal time -> quote(text(time), out);
      case Duration duration -> quote(text(duration), out);
      case Deferred deferred -> represent(deferred.value(), out, depth);
      case Sequence sequence -> representItems(sequence, out, depth);
      case Dict dict -> {
        Budget.descend(depth);
        String separator = "";
        out.append('{');
        for (Object key : dict.keys()) {
          represent(key, out.append(separator), depth + 1);
          represent(dict.at(key), out.append(": "), depth + 1);
          separator = ", ";
        }
        out.append('}');
      }
      default -> out.append(text(value));
    }
    Budget.checkLength(out.length());
  }

  private static void representItems(Sequence sequence, StringBuilder out, int depth) {
    Budget.descend(depth);
    if (sequence.range() != null) {
      out.append(sequence.range());
      return;
    }
    out.append(sequence.isTuple() ? '(' : '[');
    for (int i = 0; i < sequence.size(); i++) {
      represent(sequence.get(i), out.append(i == 0 ? "" : ", "), depth + 1);
    }
    out.append(!sequence.isTuple() ? "]" : sequence.size() == 1 ? ",)" : ")");
  }

  private static void quote(String text, StringBuilder out) {
    char quote = text.indexOf('\'') >= 0 && text.indexOf('"') < 0 ? '"' : '\'';
    out.append(quote);
    text.codePoints().forEach(c -> {
      switch (c) {
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          if (c == quote || c == '\\') {
            out.append('\\').appendCodePoint(c);
          } else if (Characters.isPrintable(c)) {
            out.appendCodePoint(c);
          } else {
            out.append(escape(c));
          }
        }
      }
      Budget.checkLength(out.length());
    });
    out.append(quote);
  }
}
