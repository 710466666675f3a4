package dev.rondo.deliveries;

import dev.rondo.db.Columns;
import dev.rondo.errors.ErrorReport;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One recipient's line in the ledger, as the API shows it.
 *
 * @param error what went wrong in the latest attempt
 */
public record DeliveryEntry(
    String step,
    String kind,
    String recipient,
    DeliveryStatus status,
    @Nullable ErrorReport error,
    Instant createdAt,
    @Nullable Instant finishedAt) {

  static DeliveryEntry from(Row row) {
    return new DeliveryEntry(
        row.getString("step"),
        row.getString("kind"),
        row.getString("recipient"),
        Columns.constant(row, "status", DeliveryStatus.class),
        Columns.error(row, "error_message"),
        Columns.instant(row, "created_at"),
        Columns.optionalInstant(row, "finished_at"));
  }
}
