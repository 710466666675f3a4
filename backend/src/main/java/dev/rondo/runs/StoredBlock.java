package dev.rondo.runs;

import dev.rondo.db.Sql;
import java.util.List;
import java.util.UUID;

/**
 * A checkpoint as it is read along with all the others of its run.
 *
 * @param leftOut whether it has an output that was not read, which {@link Checkpoint#find} gives
 */
record StoredBlock(Checkpoint checkpoint, boolean leftOut) {
  private static final long MAX_LOOP_OUTPUT_BYTES = 16_000_000;

  /** Loops can make more output than the heap holds, so that of their later entries is not read. */
  private static final String BLOCKS = """
    select step, type, status, error_code, message, started_at, finished_at,
      case when fits then output end as output, output is not null and not fits as left_out
    from (
      select *, strpos(step, '[') = 0 or $2 >= sum(octet_length(output))
        filter (where strpos(step, '[') > 0) over (order by started_at, step) as fits
      from run_blocks where run_id = $1) blocks""";

  static List<StoredBlock> of(Sql sql, UUID run) {
    return sql.list(
        BLOCKS,
        row -> new StoredBlock(Checkpoint.from(row), row.getBoolean("left_out")),
        run,
        MAX_LOOP_OUTPUT_BYTES);
  }
}
