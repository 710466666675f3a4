package dev.rondo.db;

import static dev.rondo.errors.Failure.badInput;

import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.ClosedConnectionException;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@link Sql} over the pool or over one of its connections. */
class Statements implements Sql {
  private static final Logger log = LoggerFactory.getLogger(Statements.class);

  private final SqlClient client;

  Statements(SqlClient client) {
    this.client = client;
  }

  @Override
  public <T> List<T> list(
      String statement, Function<Row, T> reader, @Nullable Object... arguments) {
    RowSet<Row> rows = execute(statement, arguments);
    List<T> read = new ArrayList<>(rows.size());
    rows.forEach(row -> read.add(reader.apply(row)));
    return read;
  }

  @Override
  public int update(String statement, @Nullable Object... arguments) {
    return execute(statement, arguments).rowCount();
  }

  private RowSet<Row> execute(String statement, @Nullable Object[] arguments) {
    Tuple tuple = Tuple.tuple();
    for (Object argument : arguments) {
      tuple.addValue(
          switch (argument) {
            case Instant instant -> instant.atOffset(ZoneOffset.UTC);
            case Enum<?> constant -> Columns.stored(constant);
            case null, default -> argument;
          });
    }
    return await(client.preparedQuery(statement).execute(tuple));
  }

  /** Waits for the database, and tells its outages and unstorable text apart from bugs. */
  static <T> T await(Future<T> future) {
    try {
      return future.await();
    } catch (Exception e) {
      String state = e instanceof PgException refusal ? refusal.getSqlState() : "";
      if (state.equals("22021")) {
        throw badInput(
            "the text holds a NUL character (U+0000), which cannot be stored. Remove it.");
      }
      if (e instanceof IOException
          || e instanceof ClosedConnectionException
          || state.startsWith("08")
          || state.startsWith("57P")
          || state.equals("53300")) {
        log.debug("The database cannot be reached", e);
        throw new DatabaseUnavailable();
      }
      throw e;
    }
  }
}
