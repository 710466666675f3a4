package dev.rondo.conversations;

import dev.rondo.db.Columns;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import io.vertx.sqlclient.Row;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A message in its place in a conversation.
 *
 * @param raw an assistant's turn as its vendor wants it back
 * @param tokens for an assistant's turn, the size of the history up to its end
 * @param covers a summary stands in for the messages before this position
 * @param errorCode set on the notice of a failure
 */
record Entry(
    int position,
    Speaker speaker,
    String text,
    @Nullable String raw,
    long tokens,
    int covers,
    @Nullable ErrorCode errorCode) {
  enum Speaker {
    USER,
    ASSISTANT,
    /** A failed verification, which the agent must answer. */
    FEEDBACK,
    /** Rondo's own last word on a request. */
    NOTICE,
    SUMMARY
  }

  static Entry from(Row row) {
    ErrorReport error = Columns.error(row, "text");
    return new Entry(
        Objects.requireNonNullElse(row.getInteger("position"), -1),
        Columns.constant(row, "role", Speaker.class),
        row.getString("text"),
        row.getString("raw"),
        row.getLong("tokens"),
        row.getInteger("covers"),
        error == null ? null : error.code());
  }

  @Nullable
  ErrorReport error() {
    return errorCode == null ? null : new ErrorReport(errorCode, text);
  }
}
