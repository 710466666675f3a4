package dev.rondo.conversations;

import dev.rondo.db.Columns;
import dev.rondo.errors.ErrorReport;
import io.vertx.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A conversation as lists show it. */
public record ConversationSummary(
    UUID id,
    String title,
    Kind kind,
    String agent,
    String agentName,
    @Nullable String startedBy,
    @Nullable UUID run,
    @Nullable String step,
    State status,
    @Nullable ErrorReport error,
    BigDecimal costUsd,
    Totals totals,
    Instant createdAt,
    Instant updatedAt) {
  /** Add conditions on {@code c}. */
  static final String SELECT = """
      select c.id, c.position, c.title, c.kind, c.agent_id, coalesce(a.name, c.agent_name) as agent_name, c.run_id, c.step, c.status,
        c.error_code, c.error_message, c.busy_ms, c.created_at, c.updated_at, case when c.kind = 'chat' then u.name end as starter, spent.*,
        (select count(*) from tool_calls where conversation_id = c.id) as tool_calls
      from conversations c
      left join agents a on a.id = c.agent_id
      left join users u on u.id = c.user_id
      cross join lateral (
        select coalesce(sum(cost_usd), 0) as cost_usd, coalesce(bool_and(priced), true) as priced,
          count(*) filter (where purpose = 'turn' and status = 'succeeded') as turns,
          coalesce(sum(input_tokens + cache_read_tokens + cache_write_tokens), 0)::bigint as input_tokens,
          coalesce(sum(output_tokens), 0)::bigint as output_tokens, (array_agg(model order by position desc))[1] as model
        from model_calls where conversation_id = c.id) spent
      """;

  static ConversationSummary from(Row row) {
    State state = Columns.constant(row, "status", State.class);
    Totals totals = new Totals(
        row.getLong("busy_ms"),
        row.getLong("tool_calls"),
        row.getLong("turns"),
        row.getLong("input_tokens"),
        row.getLong("output_tokens"),
        row.getString("model"),
        row.getBoolean("priced"));
    return new ConversationSummary(
        row.getUUID("id"),
        row.getString("title"),
        Columns.constant(row, "kind", Kind.class),
        row.getString("agent_id"),
        row.getString("agent_name"),
        row.getString("starter"),
        row.getUUID("run_id"),
        row.getString("step"),
        state == State.QUEUED ? State.RUNNING : state,
        state == State.FAILED ? Columns.error(row, "error_message") : null,
        Columns.amount(row, "cost_usd"),
        totals,
        Columns.instant(row, "created_at"),
        Columns.instant(row, "updated_at"));
  }
}
