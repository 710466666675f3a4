package dev.rondo.deliveries;

import dev.rondo.db.Columns;
import dev.rondo.errors.ErrorCode;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One recipient's line in the ledger, as the API shows it. */
public record DeliveryEntry(
    String step,
    String kind,
    String recipient,
    DeliveryStatus status,
    @Nullable Reason error,
    Instant createdAt,
    @Nullable Instant finishedAt) {
  /** What went wrong in the latest attempt. */
  public record Reason(ErrorCode code, String message) {}

  static DeliveryEntry from(Row row) {
    String message = row.getString("error_message");
    return new DeliveryEntry(
        row.getString("step"),
        row.getString("kind"),
        row.getString("recipient"),
        Columns.constant(row, "status", DeliveryStatus.class),
        message == null
            ? null
            : new Reason(Columns.constant(row, "error_code", ErrorCode.class), message),
        Columns.instant(row, "created_at"),
        Columns.optionalInstant(row, "finished_at"));
  }
}
