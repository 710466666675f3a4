package dev.rondo.conversations;

import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.db.Columns;
import dev.rondo.db.Conditions;
import dev.rondo.db.Database;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What agents have spent and done over the last days. It reads the calls, which outlive
 * conversations.
 */
public final class UsageReport {
  private static final String SUMS = """
      coalesce(sum(cost_usd), 0) as cost_usd, count(distinct conversation_id) as runs, coalesce(bool_and(priced), true) as priced,
      count(*) filter (where purpose = 'turn' and status = 'succeeded') as turns,
      coalesce(sum(input_tokens + cache_read_tokens + cache_write_tokens), 0)::bigint as input_tokens,
      coalesce(sum(output_tokens), 0)::bigint as output_tokens
      """;

  record Report(
      BigDecimal costUsd,
      long runs,
      BigDecimal averageCostUsd,
      long inputTokens,
      long outputTokens,
      long turns,
      boolean priced,
      @Nullable LastRun lastRun,
      List<Day> byDay,
      List<OfAgent> byAgent) {}

  record LastRun(
      UUID id,
      BigDecimal costUsd,
      String model,
      long inputTokens,
      long outputTokens,
      Instant createdAt) {}

  record Day(LocalDate day, BigDecimal costUsd, long runs) {}

  record OfAgent(
      @Nullable String agent,
      @Nullable String agentName,
      BigDecimal costUsd,
      long runs,
      long inputTokens,
      long outputTokens,
      long turns,
      boolean priced) {}

  private final Database db;
  private final Clock clock;

  public UsageReport(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  /** The window rolls, as the 30-day budgets do, so its first day is a part of one. */
  Report of(User user, Optional<String> agent, int days) {
    Instant now = clock.instant();
    Instant since = now.minus(Duration.ofDays(days));
    Conditions where = new Conditions().and("started_at > ?", since);
    agent.ifPresent(id -> where.and("agent_id = ?", id));
    if (user.role() != Role.ADMIN) {
      where.and(
          "agent_id in (select id from agents where access_of('agent', id, ?) is not null)",
          user.id());
    }
    String calls = " from model_calls " + where.sql();
    Map<LocalDate, Day> byDay = new TreeMap<>();
    LocalDate.ofInstant(since, ZoneOffset.UTC)
        .datesUntil(LocalDate.ofInstant(now, ZoneOffset.UTC).plusDays(1))
        .forEach(day -> byDay.put(day, new Day(day, BigDecimal.ZERO, 0)));
    db.list(
            "select (started_at at time zone 'UTC')::date as day, " + SUMS + calls + " group by 1",
            row -> new Day(
                row.getLocalDate("day"), Columns.amount(row, "cost_usd"), row.getLong("runs")),
            where.arguments())
        .forEach(day -> byDay.put(day.day(), day));
    List<OfAgent> byAgent = db.list(
        "select agent_id, coalesce((select name from agents where id = agent_id), agent_id) as name, "
            + SUMS + calls + " group by agent_id order by cost_usd desc, agent_id",
        row -> new OfAgent(
            row.getString("agent_id"),
            row.getString("name"),
            Columns.amount(row, "cost_usd"),
            row.getLong("runs"),
            row.getLong("input_tokens"),
            row.getLong("output_tokens"),
            row.getLong("turns"),
            row.getBoolean("priced")),
        where.arguments());
    LastRun last = db.first(
            "select conversation_id, min(started_at) as at, (array_agg(model order by position desc))[1] as model, "
                + SUMS
                + " from model_calls where conversation_id = (select conversation_id" + calls
                + " and conversation_id is not null order by started_at desc limit 1)"
                + " group by conversation_id",
            row -> new LastRun(
                row.getUUID("conversation_id"),
                Columns.amount(row, "cost_usd"),
                row.getString("model"),
                row.getLong("input_tokens"),
                row.getLong("output_tokens"),
                Columns.instant(row, "at")),
            where.arguments())
        .orElse(null);
    return db.first(
            "select coalesce(sum(cost_usd) filter (where conversation_id is not null), 0) as of_runs, "
                + SUMS + calls,
            row -> {
              long runs = row.getLong("runs");
              BigDecimal average = runs == 0
                  ? BigDecimal.ZERO
                  : Columns.amount(row, "of_runs")
                      .divide(BigDecimal.valueOf(runs), 6, RoundingMode.HALF_UP);
              return new Report(
                  Columns.amount(row, "cost_usd"),
                  runs,
                  average,
                  row.getLong("input_tokens"),
                  row.getLong("output_tokens"),
                  row.getLong("turns"),
                  row.getBoolean("priced"),
                  last,
                  List.copyOf(byDay.values()),
                  byAgent);
            },
            where.arguments())
        .orElseThrow();
  }
}
