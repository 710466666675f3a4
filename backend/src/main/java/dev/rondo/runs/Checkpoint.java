package dev.rondo.runs;

import dev.rondo.db.Columns;
import dev.rondo.db.Sql;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.formats.Fields;
import dev.rondo.formats.ValueCodec;
import dev.rondo.reports.Output;
import dev.rondo.tables.StoredTable;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one block of a run. A running container already has its output.
 *
 * @param step the block's name, followed inside loops by each entry's index: {@code mail[2][0]}
 * @param errorCode set when it failed
 * @param message why it failed or was skipped
 */
record Checkpoint(
    String step,
    String type,
    Status status,
    @Nullable Output output,
    @Nullable ErrorCode errorCode,
    @Nullable String message,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt) {
  static Checkpoint waiting(String step, String type) {
    return new Checkpoint(step, type, Status.QUEUED, null, null, null, null, null);
  }

  static Checkpoint from(Row row) {
    String output = row.getString("output");
    return new Checkpoint(
        row.getString("step"),
        row.getString("type"),
        Columns.constant(row, "status", Status.class),
        output == null ? null : decode(output),
        row.getString("error_code") == null
            ? null
            : Columns.constant(row, "error_code", ErrorCode.class),
        row.getString("message"),
        Columns.optionalInstant(row, "started_at"),
        Columns.optionalInstant(row, "finished_at"));
  }

  static Optional<Checkpoint> find(Sql sql, UUID run, String step) {
    return sql.first(
        "select * from run_blocks where run_id = $1 and step = $2", Checkpoint::from, run, step);
  }

  Checkpoint started(Instant now) {
    return new Checkpoint(
        step,
        type,
        Status.RUNNING,
        null,
        null,
        null,
        status == Status.WAITING ? startedAt : now,
        null);
  }

  Checkpoint suspended() {
    return new Checkpoint(step, type, Status.WAITING, null, null, null, startedAt, null);
  }

  Checkpoint with(Output produced) {
    return new Checkpoint(step, type, status, produced, null, null, startedAt, null);
  }

  Checkpoint ended(Status how, @Nullable String why, Instant now) {
    return new Checkpoint(step, type, how, output, null, why, startedAt, now);
  }

  Checkpoint failed(ErrorReport error, Instant now) {
    return new Checkpoint(
        step, type, Status.FAILED, output, error.code(), error.message(), startedAt, now);
  }

  String name() {
    return step.split("\\[", 2)[0];
  }

  /** The index of its entry in each loop around it, outermost first. */
  int[] iteration() {
    return Arrays.stream(step.split("[\\[\\]]+", 0))
        .skip(1)
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  @Nullable
  ErrorReport error() {
    return errorCode == null || message == null ? null : new ErrorReport(errorCode, message);
  }

  @Nullable
  String encodedOutput() {
    if (output == null) {
      return null;
    }
    Map<String, @Nullable Object> stored = new LinkedHashMap<>();
    stored.put("fields", output.fields());
    StoredTable table = output.table();
    if (table != null) {
      stored.putAll(table.stored());
    }
    return ValueCodec.encode(stored);
  }

  private static Output decode(String encoded) {
    Fields stored = new Fields(ValueCodec.decodeMap(encoded));
    return new Output(stored.map("fields"), StoredTable.from(stored).orElse(null));
  }
}
