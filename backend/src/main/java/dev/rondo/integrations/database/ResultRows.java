package dev.rondo.integrations.database;

import static java.util.Objects.requireNonNull;

import dev.rondo.tables.Footprint;
import dev.rondo.values.Column;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A result as values, fetched in batches that get smaller as the rows get larger. */
final class ResultRows implements Iterator<List<@Nullable Object>> {
  /** Fetched before the size of a row is known. */
  static final int FIRST_FETCH = 50;

  private static final int LARGEST_FETCH = 2000;
  private static final long FETCH_BYTES = 2 << 20;

  /** Carries the driver's exception through the iterator's callers. */
  static final class Broken extends RuntimeException {
    private final SQLException reason;

    Broken(SQLException reason) {
      super(reason);
      this.reason = reason;
    }

    SQLException reason() {
      return reason;
    }
  }

  private final ResultSet result;
  private final List<Dialect.ColumnReader> readers;
  private final List<Column> columns;
  private final Watchdog watchdog;
  private @Nullable List<@Nullable Object> ahead;
  private boolean ended;
  private long count;
  private long largestRow;

  ResultRows(ResultSet result, List<Dialect.ColumnReader> readers, Watchdog watchdog)
      throws SQLException {
    this.result = result;
    this.readers = readers;
    this.columns = columns(result.getMetaData(), readers);
    this.watchdog = watchdog;
  }

  List<Column> columns() {
    return columns;
  }

  /** How many rows have been read. */
  long count() {
    return count;
  }

  @Override
  public boolean hasNext() {
    if (ahead == null && !ended) {
      watchdog.check();
      try {
        ended = !result.next();
        ahead = ended ? null : readRow();
      } catch (SQLException e) {
        throw new Broken(e);
      }
    }
    return ahead != null;
  }

  @Override
  public List<@Nullable Object> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    List<@Nullable Object> row = requireNonNull(ahead);
    ahead = null;
    return row;
  }

  private List<@Nullable Object> readRow() throws SQLException {
    List<@Nullable Object> row = new ArrayList<>(readers.size());
    for (Dialect.ColumnReader reader : readers) {
      row.add(reader.cell().read());
    }
    count++;
    long size = Footprint.of(row);
    if (size > largestRow) {
      largestRow = size;
      result.setFetchSize(Math.clamp(FETCH_BYTES / size, 1, LARGEST_FETCH));
    }
    return row;
  }

  /** A repeated name gets a number, {@code id_2}, that no other column has. */
  private static List<Column> columns(ResultSetMetaData meta, List<Dialect.ColumnReader> readers)
      throws SQLException {
    List<String> labels = new ArrayList<>();
    for (int column = 1; column <= readers.size(); column++) {
      labels.add(meta.getColumnLabel(column));
    }
    Set<String> taken = new HashSet<>(labels);
    Set<String> seen = new HashSet<>();
    List<Column> columns = new ArrayList<>();
    for (String label : labels) {
      String name = label;
      if (!seen.add(label)) {
        for (int number = 2; !taken.add(name); number++) {
          name = label + "_" + number;
        }
      }
      columns.add(new Column(name, readers.get(columns.size()).type()));
    }
    return List.copyOf(columns);
  }
}
