package dev.rondo.reports;

import dev.rondo.access.Reach;
import dev.rondo.access.Resource;
import dev.rondo.db.Columns;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A saved report at its current version.
 *
 * @param versionId names that version among all versions of everything
 * @param reach of the agent that wrote that version, if one did
 */
public record Report(
    String id,
    String name,
    String description,
    int version,
    long versionId,
    Instant updatedAt,
    boolean webhook,
    String sealedWebhookToken,
    @Nullable Reach reach) {
  public static final String KIND = "report";

  public static Resource resource(String id) {
    return new Resource(KIND, id);
  }

  static Report from(Row row) {
    return new Report(
        row.getString("id"),
        row.getString("name"),
        row.getString("description"),
        row.getInteger("version"),
        row.getLong("version_id"),
        Columns.instant(row, "updated_at"),
        row.getBoolean("webhook"),
        row.getString("sealed_webhook_token"),
        Reach.stored(row));
  }
}
