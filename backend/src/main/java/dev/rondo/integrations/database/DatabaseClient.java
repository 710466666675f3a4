package dev.rondo.integrations.database;

import dev.rondo.integrations.IntegrationClient;
import dev.rondo.integrations.database.binding.Syntax;
import dev.rondo.tables.StoredTable;
import dev.rondo.values.Rendered;
import dev.rondo.work.Cancellation;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;

/** Runs SQL on one of the users' databases. Each call has a transaction and a clean session. */
public final class DatabaseClient implements IntegrationClient {
  private static final Duration TEST_TIMEOUT = Duration.ofSeconds(10);

  private final Dialect dialect;
  private final ConnectionPool pool;
  private final boolean writable;

  DatabaseClient(Dialect dialect, ConnectionPool pool, boolean writable) {
    this.dialect = dialect;
    this.pool = pool;
    this.writable = writable;
  }

  public Syntax.Family family() {
    return dialect.family();
  }

  public boolean isWritable() {
    return writable;
  }

  /**
   * @throws WriteRefused if the SQL would write and may not
   * @throws LineFailure for a fault at a known line
   * @throws Setback in doubt, if the connection broke while a write was being committed
   * @throws Cancelled once the server has been told to stop
   */
  public Query.Result run(
      Query query, Query.Access access, Cancellation cancellation, Query.RowSink sink) {
    try (ConnectionPool.Loan loan = pool.borrow(cancellation);
        Watchdog watchdog = new Watchdog(dialect, loan, query.timeout(), cancellation)) {
      Query.Access allowed = writable ? access : Query.Access.REHEARSE;
      return new Execution(dialect, loan, watchdog, query, sink).run(allowed, writable);
    }
  }

  @Override
  public String test() {
    String sql = "select version(), current_user";
    List<?> row = run(
            new Query(Rendered.authored(sql), sql, ZoneOffset.UTC, TEST_TIMEOUT),
            Query.Access.REHEARSE,
            new Cancellation(),
            (columns, rows) -> new StoredTable(columns, 1, List.of(rows.next()), null))
        .table()
        .head()
        .getFirst();
    return "Connected to %s (%s) as %s, %s."
        .formatted(
            pool.address(),
            String.valueOf(row.get(0)).split(" on | \\(", 2)[0],
            row.get(1),
            writable ? "writable" : "read-only");
  }

  @Override
  public void close() {
    pool.close();
  }
}
