package dev.rondo.charts;

import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.formats.Json;
import dev.rondo.values.Passage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as the text on a chart. */
final class Labels {
  private static final int MAX_LENGTH = 300;
  private static final List<String> SUFFIXES = List.of("", "k", "M", "B", "T");
  private static final BigDecimal SHORTEN_FROM = BigDecimal.valueOf(10_000);

  private Labels() {}

  /** A cell as the name of a category or series. */
  static String of(String column, @Nullable Object cell) {
    String text = switch (cell) {
      case null -> "(none)";
      case Number number
      when Double.isFinite(number.doubleValue()) -> decimal(number).toPlainString();
      case LocalDateTime time -> time.toString().replace('T', ' ');
      case ZonedDateTime time -> time.toOffsetDateTime().toString().replace('T', ' ');
      case Passage passage -> passage.content().text();
      case List<?> list -> Json.write(list);
      case Map<?, ?> map -> Json.write(map);
      default -> cell.toString();
    };
    checkLength(column, text);
    return text.isBlank() ? "(empty)" : text;
  }

  /** A title or the name of an axis. */
  static String line(String setting, String text) {
    checkLength(setting, text);
    return oneLine(text);
  }

  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp} ]+", " ").strip();
  }

  static BigDecimal decimal(Number number) {
    return number instanceof Double
        ? new BigDecimal(number.toString()).stripTrailingZeros()
        : new BigDecimal(number.toString());
  }

  /** Every digit, in groups. */
  static String exact(Number number) {
    BigDecimal decimal = decimal(number);
    return String.format(Locale.ROOT, "%,." + Math.max(0, decimal.scale()) + "f", decimal);
  }

  /** To three or four digits, as in 1.23M. */
  static String rounded(Number number) {
    BigDecimal decimal = decimal(number);
    int digits = decimal.abs().compareTo(SHORTEN_FROM) < 0 ? 4 : 3;
    BigDecimal rounded = decimal.round(new MathContext(digits, RoundingMode.HALF_UP));
    return scaled(rounded, rounded.abs());
  }

  /** Every digit, in the unit that suits the largest of the numbers that it stands among. */
  static String scaled(BigDecimal number, BigDecimal largest) {
    int power = largest.precision() - largest.scale() - 1;
    if (number.signum() == 0) {
      return "0";
    }
    if (power >= 3 * SUFFIXES.size() || power < -6) {
      BigDecimal bare = number.stripTrailingZeros();
      return String.format(Locale.ROOT, "%." + (bare.precision() - 1) + "e", bare);
    }
    int thousands = largest.compareTo(SHORTEN_FROM) < 0 ? 0 : power / 3;
    return exact(number.movePointLeft(3 * thousands).stripTrailingZeros())
        + SUFFIXES.get(thousands);
  }

  private static void checkLength(String name, String text) {
    if (text.length() > MAX_LENGTH) {
      throw tooLarge(
          "a label may have %d characters, and \"%s\" gives one of %,d. Shorten it.",
          MAX_LENGTH, name, text.length());
    }
  }
}
