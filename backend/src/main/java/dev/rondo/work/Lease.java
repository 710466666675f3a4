package dev.rondo.work;

import dev.rondo.db.Sql;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The right to work on one row of a queue table, which has {@code id}, {@code lease_token} and
 * {@code lease_until} columns. Writes go through it, so a worker that stalled cannot touch work
 * that another has taken over.
 */
public record Lease(String table, UUID id, UUID token) {
  /**
   * Runs one insert or update while holding the row, in a single round trip. The statement must
   * depend on the one-row table {@code held}, whose {@code id} is the work's: {@code insert …
   * select id, $3 from held}. Its own arguments start at {@code $3}.
   *
   * @return how many rows it changed
   * @throws LeaseLost if the lease has passed to someone else, in which case nothing was written
   */
  public int write(Sql sql, String statement, @Nullable Object... arguments) {
    List<@Nullable Object> all = new ArrayList<>(List.of(id, token));
    all.addAll(Arrays.asList(arguments));
    String guarded = "with held as (select id from " + table
        + " where id = $1 and lease_token = $2 for share), written as (" + statement
        + " returning 1) select (select count(*) from written) from held";
    return sql.first(guarded, row -> row.getInteger(0), all.toArray()).orElseThrow(LeaseLost::new);
  }

  /** Tells a stop that someone asked for from a shutdown, after which the work is resumed. */
  public boolean isCancelRequested(Sql sql) {
    return sql.exists("select 1 from " + table + " where id = $1 and cancel_requested", id);
  }
}
