package dev.rondo.integrations.database;

import dev.rondo.tables.StoredTable;
import dev.rondo.values.Column;
import dev.rondo.values.Rendered;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SQL to run.
 *
 * @param source its template, by which errors find their line
 * @param zone the session's time zone, in which zoned times also come back
 * @param timeout counts from when a connection is free until the last row is read
 */
public record Query(Rendered sql, String source, ZoneId zone, Duration timeout) {
  public enum Access {
    /** Read-only and rolled back, so nothing at all is left. */
    REHEARSE,
    /**
     * Read-only. A writable integration commits, so that what such a transaction may do, like a
     * function's {@code notify}, is not silently lost.
     */
    READ,
    WRITE
  }

  /** Takes the rows of a result as they arrive. It reads them all, or throws. */
  public interface RowSink {
    StoredTable accept(List<Column> columns, Iterator<List<@Nullable Object>> rows);
  }

  /**
   * @param sql as it was sent, with the values in it
   * @param table the rows of the last statement
   * @param rowsAffected by all the statements
   */
  public record Result(String sql, StoredTable table, long rowsAffected) {}
}
