package dev.rondo.runs;

import static java.util.Objects.requireNonNull;

import dev.rondo.access.Reach;
import dev.rondo.db.Columns;
import dev.rondo.formats.ValueCodec;
import dev.rondo.reports.CompiledReport;
import dev.rondo.reports.Reports;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A row of the run queue. It pins a version of a saved report, or has a source of its own.
 *
 * @param storedParameters the values that it was started with, encoded
 */
record Run(
    UUID id,
    @Nullable String reportId,
    @Nullable Long versionId,
    @Nullable String source,
    String name,
    Trigger trigger,
    @Nullable String startedBy,
    String storedParameters,
    boolean dryRun,
    @Nullable Reach reach,
    long signals,
    int attempts,
    Instant createdAt) {
  static final String TABLE = "runs";

  static Run from(Row row) {
    return new Run(
        row.getUUID("id"),
        row.getString("report_id"),
        row.getLong("version_id"),
        row.getString("source"),
        row.getString("name"),
        Columns.constant(row, "trigger", Trigger.class),
        row.getString("started_by"),
        row.getString("parameters"),
        row.getBoolean("dry_run"),
        Reach.stored(row),
        row.getLong("signals"),
        row.getInteger("attempts"),
        Columns.instant(row, "created_at"));
  }

  Map<String, @Nullable Object> parameters() {
    return ValueCodec.decodeMap(storedParameters);
  }

  CompiledReport report(Reports reports) {
    return versionId == null
        ? reports.compile(requireNonNull(source))
        : reports.compiled(versionId);
  }
}
