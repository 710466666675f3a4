package dev.rondo.conversations;

import static dev.rondo.errors.Failure.notFound;

import dev.rondo.db.Columns;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Json;
import io.vertx.sqlclient.Row;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A row of the conversation queue.
 *
 * @param userId who started the chat, or saved the report
 * @param signals counts what has reached it from outside, so that a worker can tell if it missed
 *     any
 */
record Conversation(
    UUID id,
    Kind kind,
    String agentId,
    @Nullable String userId,
    @Nullable UUID runId,
    Brief brief,
    State state,
    long signals,
    int attempts) {
  static final String TABLE = "conversations";

  static Conversation from(Row row) {
    return new Conversation(
        row.getUUID("id"),
        Columns.constant(row, "kind", Kind.class),
        row.getString("agent_id"),
        row.getString("user_id"),
        row.getUUID("run_id"),
        Json.read(row.getString("terms"), Brief.class),
        Columns.constant(row, "status", State.class),
        row.getLong("signals"),
        row.getInteger("attempts"));
  }

  static Failure missing(UUID id) {
    return notFound("there is no conversation \"%s\".", id);
  }
}
