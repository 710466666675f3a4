package dev.rondo.db;

import io.vertx.sqlclient.Row;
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
}
