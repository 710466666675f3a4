package dev.rondo.conversations;

import dev.rondo.db.Columns;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.formats.Json;
import dev.rondo.formats.ValueCodec;
import dev.rondo.integrations.models.ToolCall;
import dev.rondo.integrations.models.ToolResult;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tool call and what has become of it. Only the thread that is settling it changes it. */
final class Call {
  enum Stage {
    QUEUED,
    RUNNING,
    AWAITING_APPROVAL,
    AWAITING_ANSWER,
    SUCCEEDED,
    FAILED,
    REJECTED
  }

  private static final String REPEATED =
      "Warning: you already made this exact call. Use what it gave, or do something else. Making it once more will stop you.\n";

  /** Counts from 1 through the conversation. */
  final int number;

  final int messagePosition;
  final ToolCall made;
  Stage stage = Stage.QUEUED;

  /** The tool behind the name that the model used. */
  String tool;

  @Nullable
  String integration;

  boolean mutates;

  /** With the defaults filled in, or as a person edited it. */
  @Nullable
  Map<String, @Nullable Object> input;

  @Nullable
  Map<String, @Nullable Object> preview;

  @Nullable
  Map<String, @Nullable Object> output;

  @Nullable
  ErrorReport error;

  boolean repeated;

  /** Who approved, rejected or answered it. */
  @Nullable
  String decidedBy;

  @Nullable
  Instant startedAt;

  @Nullable
  Instant finishedAt;

  Call(int number, int messagePosition, ToolCall made) {
    this.number = number;
    this.messagePosition = messagePosition;
    this.made = made;
    this.tool = made.name();
  }

  static Call from(Row row) {
    Call call = new Call(
        row.getInteger("number"),
        row.getInteger("message_position"),
        new ToolCall(row.getString("call_id"), row.getString("name"), row.getString("arguments")));
    call.stage = Columns.constant(row, "status", Stage.class);
    call.tool = row.getString("tool");
    call.integration = row.getString("integration");
    call.mutates = row.getBoolean("mutates");
    call.input = decode(row.getString("input"));
    call.preview = decode(row.getString("preview"));
    call.output = decode(row.getString("output"));
    call.error = Columns.error(row, "error_message");
    call.repeated = row.getBoolean("repeated");
    call.decidedBy = row.getString("decided_by");
    call.startedAt = Columns.optionalInstant(row, "started_at");
    call.finishedAt = Columns.optionalInstant(row, "finished_at");
    return call;
  }

  boolean hasEnded() {
    return stage == Stage.SUCCEEDED || stage == Stage.FAILED || stage == Stage.REJECTED;
  }

  boolean awaitsPerson() {
    return stage == Stage.AWAITING_APPROVAL || stage == Stage.AWAITING_ANSWER;
  }

  /** Whether it was refused before it did anything, as by the allowlist. */
  boolean wasForbidden() {
    return error != null && error.code() == ErrorCode.FORBIDDEN;
  }

  boolean sends() {
    return mutates && integration != null;
  }

  boolean succeededAs(String name) {
    return stage == Stage.SUCCEEDED && tool.equals(name);
  }

  /** What the model is told. It depends on stored fields alone, so every replay is the same. */
  ToolResult result() {
    String content = error != null ? error.message() : Json.write(output);
    String approval = mutates && decidedBy != null && error == null
        ? "A person approved this, with this input: " + Json.write(input) + "\n"
        : "";
    return new ToolResult(made, (repeated ? REPEATED : "") + approval + content, error != null);
  }

  private static @Nullable Map<String, @Nullable Object> decode(@Nullable String stored) {
    return stored == null ? null : ValueCodec.decodeMap(stored);
  }
}
