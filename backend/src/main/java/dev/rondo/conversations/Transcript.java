package dev.rondo.conversations;

import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.formats.ValueCodec;
import dev.rondo.integrations.models.Message;
import dev.rondo.integrations.models.ToolCall;
import dev.rondo.work.Lease;
import io.vertx.sqlclient.Row;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A claimed conversation's history. Each addition is committed under the lease before it counts.
 */
final class Transcript {
  private final Database db;
  private final Lease lease;
  private final Clock clock;
  private final Runnable onChange;
  private final History history;

  Transcript(Database db, Lease lease, Clock clock, Runnable onChange) {
    this.db = db;
    this.lease = lease;
    this.clock = clock;
    this.onChange = onChange;
    this.history = History.read(db, lease.id());
  }

  History history() {
    return history;
  }

  /** Moves the oldest waiting message of a person to the end of the history, if there is one. */
  boolean takeNextRequest() {
    Optional<Row> waiting = db.first(
        "select id, text from messages where conversation_id = $1 and position is null order by id limit 1",
        row -> row,
        lease.id());
    waiting.ifPresent(row -> {
      lease.write(
          db,
          "update messages set position = $4 from held where messages.id = $3",
          row.getLong("id"),
          next());
      history
          .entries()
          .add(new Entry(next(), Entry.Speaker.USER, row.getString("text"), null, 0, 0, null));
      onChange.run();
    });
    return waiting.isPresent();
  }

  /** Adds an assistant's turn together with its calls. */
  void addReply(Message.Assistant message, long tokens) {
    Entry entry = new Entry(
        next(),
        Entry.Speaker.ASSISTANT,
        Columns.storable(message.text()),
        message.raw(),
        tokens,
        0,
        null);
    List<Call> calls = new ArrayList<>();
    for (ToolCall made : message.calls()) {
      ToolCall storable = new ToolCall(
          Columns.storable(made.id()),
          Columns.storable(made.name()),
          Columns.storable(made.arguments()));
      calls.add(new Call(history.calls().size() + calls.size() + 1, entry.position(), storable));
    }
    if (calls.isEmpty()) {
      add(entry);
      return;
    }
    db.transact(tx -> {
      insert(tx, entry);
      calls.forEach(call -> tx.update(
          """
          insert into tool_calls (conversation_id, number, message_position, call_id, name, arguments, tool, status)
          values ($1, $2, $3, $4, $5, $6, $5, 'queued')""",
          lease.id(),
          call.number,
          call.messagePosition,
          call.made.id(),
          call.made.name(),
          call.made.arguments()));
    });
    history.entries().add(entry);
    history.calls().addAll(calls);
    onChange.run();
  }

  void addFeedback(String text) {
    add(new Entry(next(), Entry.Speaker.FEEDBACK, Columns.storable(text), null, 0, 0, null));
  }

  void addNotice(String text) {
    add(new Entry(next(), Entry.Speaker.NOTICE, Columns.storable(text), null, 0, 0, null));
  }

  /**
   * Ends a request early. Both go in one commit, or a crash could leave a cut-off text as the
   * answer.
   */
  void breakOff(String unfinished, String notice, @Nullable ErrorCode code) {
    List<Entry> entries = new ArrayList<>();
    if (!unfinished.isBlank()) {
      entries.add(new Entry(
          next(), Entry.Speaker.ASSISTANT, Columns.storable(unfinished), null, 0, 0, null));
    }
    entries.add(new Entry(
        next() + entries.size(), Entry.Speaker.NOTICE, Columns.storable(notice), null, 0, 0, code));
    db.transact(tx -> entries.forEach(entry -> insert(tx, entry)));
    history.entries().addAll(entries);
    onChange.run();
  }

  void addSummary(String text, int covers) {
    add(new Entry(next(), Entry.Speaker.SUMMARY, Columns.storable(text), null, 0, covers, null));
  }

  void save(Call call) {
    lease.write(
        db,
        """
        update tool_calls set status = $4, tool = $5, integration = $6, mutates = $7, input = $8, preview = $9, output = $10,
          error_code = $11, error_message = $12, repeated = $13, started_at = $14, finished_at = $15, decided_by = $16
        from held where conversation_id = held.id and number = $3""",
        call.number,
        call.stage,
        call.tool,
        call.integration,
        call.mutates,
        encode(call.input),
        encode(call.preview),
        encode(call.output),
        call.error == null ? null : call.error.code(),
        call.error == null ? null : call.error.message(),
        call.repeated,
        call.startedAt,
        call.finishedAt,
        call.decidedBy);
    onChange.run();
  }

  void succeed(Call call, Map<String, @Nullable Object> output) {
    call.output = output;
    end(call, Call.Stage.SUCCEEDED);
  }

  void fail(Call call, ErrorCode code, String message) {
    call.error = new ErrorReport(code, Columns.storable(message));
    end(call, Call.Stage.FAILED);
  }

  private void end(Call call, Call.Stage stage) {
    call.stage = stage;
    call.finishedAt = clock.instant();
    save(call);
  }

  private int next() {
    return history.entries().size();
  }

  private void add(Entry entry) {
    insert(db, entry);
    history.entries().add(entry);
    onChange.run();
  }

  private void insert(Sql sql, Entry entry) {
    lease.write(
        sql,
        """
        insert into messages (conversation_id, position, role, text, raw, tokens, covers, error_code, created_at)
        select id, $3, $4, $5, $6, $7, $8, $9, $10 from held""",
        entry.position(),
        entry.speaker(),
        entry.text(),
        entry.raw(),
        entry.tokens(),
        entry.covers(),
        entry.errorCode(),
        clock.instant());
  }

  private static @Nullable String encode(@Nullable Object value) {
    return value == null ? null : ValueCodec.encode(value);
  }
}
