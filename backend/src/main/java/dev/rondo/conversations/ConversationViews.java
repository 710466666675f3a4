package dev.rondo.conversations;

import static dev.rondo.errors.Failure.forbidden;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rondo.access.Access;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.db.Columns;
import dev.rondo.db.Conditions;
import dev.rondo.db.Database;
import dev.rondo.errors.ErrorReport;
import dev.rondo.formats.Fields;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Request;
import dev.rondo.runs.RunHistory;
import dev.rondo.tables.StoredTable;
import dev.rondo.tools.Artifact;
import dev.rondo.tools.Artifacts;
import dev.rondo.tools.Tools;
import dev.rondo.values.Column;
import io.vertx.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads conversations. A chat is its starter's and the admins'; any other is shared as its run is.
 */
public final class ConversationViews {
  record View(
      @JsonUnwrapped ConversationSummary summary, Access access, List<MessageView> messages) {}

  record MessageView(
      Entry.Speaker role,
      String text,
      @Nullable String author,
      boolean pending,
      @Nullable ErrorReport error,
      List<CallView> toolCalls,
      Instant createdAt) {}

  record CallView(
      int number,
      String tool,
      String title,
      @Nullable String integration,
      Call.Stage status,
      @Nullable Object input,
      @Nullable Object preview,
      @Nullable Object output,
      @Nullable ErrorReport error,
      @Nullable String decidedBy,
      List<FileView> files,
      @Nullable Instant startedAt,
      @Nullable Instant finishedAt) {}

  record FileView(
      String ref,
      String title,
      @Nullable TableView table,
      @Nullable Object chart) {}

  record TableView(List<Column> columns, List<List<@Nullable Object>> rows, long rowCount) {}

  record ModelCallView(
      String purpose,
      String model,
      String status,
      BigDecimal costUsd,
      long inputTokens,
      long outputTokens,
      long cacheReadTokens,
      long cacheWriteTokens,
      long maxOutputTokens,
      @Nullable String error,
      Instant startedAt,
      @Nullable Instant finishedAt) {}

  record Trace(String systemPrompt, List<ModelCallView> modelCalls) {}

  private final Database db;
  private final RunHistory runs;
  private final Artifacts artifacts;
  private final Map<String, String> titles = new HashMap<>();

  public ConversationViews(Database db, RunHistory runs, Artifacts artifacts, Tools tools) {
    this.db = db;
    this.runs = runs;
    this.artifacts = artifacts;
    tools.definitions().forEach(tool -> titles.put(tool.name(), tool.title()));
    titles.put(Toolkit.SUBMIT_RESULT, "Submit result");
  }

  public Access require(User user, UUID id, Access needed) {
    Conversation conversation = get(id);
    Optional<Access> access = conversation.runId() != null
        ? runs.accessOf(user, conversation.runId())
        : Optional.of(Access.EDIT)
            .filter(own -> user.role() == Role.ADMIN || user.id().equals(conversation.userId()));
    if (access.orElseThrow(() -> Conversation.missing(id)).compareTo(needed) < 0) {
      throw forbidden(
          "you may read this conversation, but only an editor of its report may act in it.");
    }
    return access.get();
  }

  Conversation get(UUID id) {
    return db.first("select * from conversations where id = $1", Conversation::from, id)
        .orElseThrow(() -> Conversation.missing(id));
  }

  ConversationSummary summary(UUID id) {
    return db.first(ConversationSummary.SELECT + "where c.id = $1", ConversationSummary::from, id)
        .orElseThrow(() -> Conversation.missing(id));
  }

  /**
   * The conversation is read before its messages, so one at rest is never shown without its last.
   */
  View view(UUID id, Access access) {
    ConversationSummary summary = summary(id);
    List<Row> messages = db.list("""
        select m.*, u.name as author from messages m left join users u on u.id = m.author_id
        where conversation_id = $1 order by position nulls last, m.id""", row -> row, id);
    List<Row> calls = db.list("""
        select t.*, u.name as decider from tool_calls t left join users u on u.id = t.decided_by
        where conversation_id = $1 order by number""", row -> row, id);
    List<Artifact> files = calls.isEmpty() ? List.of() : artifacts.all(id);
    Map<Integer, List<CallView>> byMessage = calls.stream()
        .collect(Collectors.groupingBy(
            row -> row.getInteger("message_position"),
            Collectors.mapping(row -> call(row, files), Collectors.toList())));
    return new View(
        summary,
        access,
        messages.stream()
            .map(row -> {
              Entry entry = Entry.from(row);
              return new MessageView(
                  entry.speaker(),
                  entry.text(),
                  row.getString("author"),
                  entry.position() < 0,
                  entry.error(),
                  byMessage.getOrDefault(entry.position(), List.of()),
                  Columns.instant(row, "created_at"));
            })
            .toList());
  }

  /**
   * The system prompt holds the agent's role and memory, so it is only for those who may use the
   * agent.
   */
  Trace trace(UUID id, User user) {
    return new Trace(
        db.first(
                "select system_prompt from conversations where id = $1 and access_of('agent', agent_id, $2) is not null",
                row -> row.getString(0),
                id,
                user.id())
            .orElse(""),
        db.list(
            "select * from model_calls where conversation_id = $1 order by position",
            row -> new ModelCallView(
                row.getString("purpose"),
                row.getString("model"),
                row.getString("status"),
                Columns.amount(row, "cost_usd"),
                row.getLong("input_tokens"),
                row.getLong("output_tokens"),
                row.getLong("cache_read_tokens"),
                row.getLong("cache_write_tokens"),
                row.getLong("max_output_tokens"),
                row.getString("error"),
                Columns.instant(row, "started_at"),
                Columns.optionalInstant(row, "finished_at")),
            id));
  }

  /** Newest first. */
  Page<ConversationSummary> list(User user, Fields filters, Paging paging) {
    Conditions where =
        new Conditions(paging.fetch()).and("c.position < ?", paging.afterNumber(Long.MAX_VALUE));
    filters.optionalText("agent").ifPresent(agent -> where.and("c.agent_id = ?", agent));
    filters.optionalChoice("kind", Kind.class).ifPresent(kind -> where.and("c.kind = ?", kind));
    filters
        .optionalChoice("status", State.class)
        .ifPresent(state -> where.and("replace(c.status, 'queued', 'running') = ?", state));
    filters
        .optionalText("run")
        .ifPresent(run -> where.and("c.run_id = ?", Request.uuid(run, "run")));
    if (filters.flag("mine", false)) {
      where.and("c.kind = 'chat' and c.user_id = ?", user.id());
    } else if (user.role() != Role.ADMIN) {
      where.and(
          "((c.kind = 'chat' and c.user_id = ?) or exists (select from runs where id = c.run_id and "
              + RunHistory.VISIBLE + "))",
          user.id());
    }
    List<Row> rows = db.list(
        ConversationSummary.SELECT + where.sql() + " order by c.position desc limit $1",
        row -> row,
        where.arguments());
    return paging.page(rows, row -> row.getLong("position")).map(ConversationSummary::from);
  }

  private CallView call(Row row, List<Artifact> files) {
    Call call = Call.from(row);
    List<FileView> made = files.stream()
        .filter(file -> file.ref().endsWith("_" + call.number))
        .map(file -> {
          StoredTable table = file.table();
          return new FileView(
              file.ref(),
              file.title(),
              table == null ? null : new TableView(table.columns(), table.head(), table.rowCount()),
              file.chart());
        })
        .toList();
    return new CallView(
        call.number,
        call.tool,
        titles.getOrDefault(call.tool, call.tool),
        call.integration,
        call.stage,
        call.input,
        call.preview,
        call.output,
        call.error,
        row.getString("decider"),
        made,
        call.startedAt,
        call.finishedAt);
  }
}
