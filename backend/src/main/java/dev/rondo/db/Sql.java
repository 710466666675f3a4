package dev.rondo.db;

import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements on Rondo's database, in a transaction or each on its own. Calls block, so make
 * them on a virtual thread. Instants and enums may be passed as they are; enums are stored in lower
 * case.
 */
public interface Sql {
  <T> List<T> list(String statement, Function<Row, T> reader, @Nullable Object... arguments);

  /** Runs a statement and gives the number of rows that it changed. */
  int update(String statement, @Nullable Object... arguments);

  default <T> Optional<T> first(
      String statement, Function<Row, T> reader, @Nullable Object... arguments) {
    return list(statement, reader, arguments).stream().findFirst();
  }

  /** Whether a query gives any row. */
  default boolean exists(String statement, @Nullable Object... arguments) {
    return !list(statement, row -> row, arguments).isEmpty();
  }
}
