package dev.rondo.integrations.database;

import dev.rondo.integrations.database.binding.BoundStatement;
import dev.rondo.integrations.database.binding.Syntax;
import dev.rondo.values.Column;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that differs between kinds of database server. To add one, list it in {@link DatabaseType}.
 */
interface Dialect {
  /** One column's type, and how to read its cell in the current row. */
  record ColumnReader(Column.Type type, Cell cell) {}

  interface Cell {
    @Nullable
    Object read() throws SQLException;
  }

  /** The schemes of its URLs, without {@code jdbc:}. */
  Set<String> schemes();

  Syntax.Family family();

  Driver driver();

  /** The URL for the driver, which carries no option. */
  String url(DatabaseAddress address);

  /**
   * The driver's options. Only those known to be harmless pass from the address.
   *
   * @throws Failure for any other
   */
  Properties options(DatabaseAddress address);

  /** Opens a transaction in a zone, with a time limit that holds even if Rondo dies. */
  Syntax begin(Connection connection, boolean readOnly, ZoneId zone, Duration limit)
      throws SQLException;

  /** How the session reads SQL now. */
  Syntax syntax(Connection connection, ZoneId zone) throws SQLException;

  /**
   * Whether a read-only transaction would let the statement have effects, or could be left by it.
   */
  boolean escapesReadOnly(BoundStatement statement, Syntax syntax) throws SQLException;

  List<ColumnReader> readers(Connection connection, ResultSet rows, ZoneId zone, Syntax syntax)
      throws SQLException;

  /** Asks the server, from another thread, to stop what the connection is running. */
  void cancel(Connection connection) throws SQLException;

  /**
   * Rolls back, and clears what the statements left in the session.
   *
   * @return false if something may be left, so that the connection must be closed
   */
  boolean reset(Connection connection, List<BoundStatement> statements) throws SQLException;

  Complaint complaint(SQLException error, String statement);
}
