package dev.rondo.tables;

import dev.rondo.formats.Json;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;

/** A cell as text, with every digit, in a form that spreadsheets and databases both read. */
final class CellText {
  private CellText() {}

  static String of(Object value) {
    return switch (value) {
      case String text -> text;
      case BigDecimal number -> number.toPlainString();
      case Double number
      when Double.isFinite(number) && isOrdinary(number) ->
        BigDecimal.valueOf(number).toPlainString();
      case LocalTime time -> DateTimeFormatter.ISO_LOCAL_TIME.format(time);
      case LocalDateTime time -> time.toLocalDate() + " " + of(time.toLocalTime());
      case ZonedDateTime time -> of(time.toLocalDateTime()) + time.getOffset();
      case List<?> list -> Json.write(list);
      case Map<?, ?> map -> Json.write(map);
      default -> value.toString();
    };
  }

  /** Whether a number reads better without an exponent. */
  private static boolean isOrdinary(double number) {
    return Math.abs(number) >= 1e-7 && Math.abs(number) < 1e21;
  }
}
