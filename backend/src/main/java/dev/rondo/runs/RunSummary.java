package dev.rondo.runs;

import dev.rondo.db.Columns;
import dev.rondo.errors.ErrorReport;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A run as lists show it.
 *
 * @param report null for a run of a report that was not saved
 * @param startedBy a name
 */
public record RunSummary(
    UUID id,
    @Nullable String report,
    String reportName,
    @Nullable Integer version,
    Trigger trigger,
    @Nullable String startedBy,
    boolean dryRun,
    Status status,
    @Nullable ErrorReport error,
    Instant createdAt,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt) {
  static RunSummary from(Row row) {
    ErrorReport error = Columns.error(row, "error_message");
    return new RunSummary(
        row.getUUID("id"),
        row.getString("report_id"),
        row.getString("name"),
        row.getInteger("version"),
        Columns.constant(row, "trigger", Trigger.class),
        row.getString("starter"),
        row.getBoolean("dry_run"),
        Columns.constant(row, "status", Status.class),
        error,
        Columns.instant(row, "created_at"),
        Columns.optionalInstant(row, "started_at"),
        Columns.optionalInstant(row, "finished_at"));
  }
}
