package dev.rondo.db;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import io.vertx.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the column types that rows do not convert themselves. */
public final class Columns {
  private Columns() {}

  public static Instant instant(Row row, String column) {
    return row.getOffsetDateTime(column).toInstant();
  }

  public static @Nullable Instant optionalInstant(Row row, String column) {
    return row.getValue(column) == null ? null : instant(row, column);
  }

  public static <E extends Enum<E>> E constant(Row row, String column, Class<E> type) {
    return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
  }

  /** An enum constant as it is stored. */
  public static String stored(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** A numeric column, without trailing zeros. */
  public static BigDecimal amount(Row row, String column) {
    return new BigDecimal(row.getBigDecimal(column).stripTrailingZeros().toPlainString());
  }

  /** The failure in a row's {@code error_code} and a column with its message, if it has one. */
  public static @Nullable ErrorReport error(Row row, String messageColumn) {
    return row.getString("error_code") == null
        ? null
        : new ErrorReport(
            constant(row, "error_code", ErrorCode.class), row.getString(messageColumn));
  }

  /** For text that may quote data and must be kept: PostgreSQL's text cannot hold NUL. */
  public static String storable(String text) {
    return text.replace("\0", "\\0");
  }
}
