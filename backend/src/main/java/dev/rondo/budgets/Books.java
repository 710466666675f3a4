package dev.rondo.budgets;

import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.integrations.models.Attempt;
import dev.rondo.integrations.models.Price;
import dev.rondo.integrations.models.Usage;
import io.vertx.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The record of calls and spend. Reserving and settling are each one statement and one commit. */
final class Books {
  private static final Duration WINDOW = Duration.ofDays(30);

  /** @param assumed the part of the total that stands in for calls with no price */
  record Spend(BigDecimal total, BigDecimal assumed) {}

  private enum Status {
    SUCCEEDED,
    FAILED,
    LOST
  }

  private record Open(UUID call, BigDecimal reserved) {
    static Open from(Row row) {
      return new Open(row.getUUID("id"), row.getBigDecimal("reserved_usd"));
    }
  }

  private final Database db;
  private final Clock clock;

  Books(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  /** @param patient whether to decline an allowance that only other open calls have lowered */
  Reservation reserve(Claim claim, boolean patient) {
    UUID call = UUID.randomUUID();
    Instant now = clock.instant();
    List<Cap> caps = claim.caps();
    return db.list(
            """
            select * from reserve_model_call(
              $1, $2, $3, $4, $5, $6, $7, $8, $9, $10::text[]::numeric[], $11, $12, $13, $14, $15, $16)""",
            row -> new Reservation(
                call,
                Columns.constant(row, "verdict", Reservation.Verdict.class),
                row.getInteger("allowance"),
                Optional.ofNullable(row.getInteger("cap"))
                    .map(cap -> new Standing(
                        caps.get(cap - 1),
                        row.getBigDecimal("spent"),
                        row.getBigDecimal("assumed"),
                        row.getBigDecimal("held")))),
            call,
            claim.account().conversation(),
            claim.account().agent(),
            claim.model().integration(),
            claim.model().name(),
            claim.account().purpose(),
            claim.model().price().isPresent(),
            now,
            caps.stream().map(Cap::scope).toArray(String[]::new),
            caps.stream()
                .map(cap -> cap.limit() == null ? null : cap.limit().toPlainString())
                .toArray(String[]::new),
            caps.stream()
                .map(cap ->
                    (cap.rolling() ? now.minus(WINDOW) : Instant.EPOCH).atOffset(ZoneOffset.UTC))
                .toArray(OffsetDateTime[]::new),
            claim.promptCost(),
            claim.outputTokenCost(),
            claim.mostOutputTokens(),
            claim.fewestOutputTokens(),
            patient)
        .getFirst();
  }

  /** @param error null for a call that succeeded */
  void settle(UUID call, Price price, Attempt attempt, @Nullable String error) {
    Usage usage = attempt.usage();
    settle(
        call,
        error == null ? Status.SUCCEEDED : Status.FAILED,
        price.cost(usage),
        attempt.isEstimated(),
        usage,
        error);
  }

  void settleLost(UUID conversation) {
    db.list(
            "select id, reserved_usd from model_calls where conversation_id = $1 and status = 'reserved'",
            Open::from,
            conversation)
        .forEach(this::chargeInFull);
  }

  void settleLostBefore(Instant start) {
    db.list(
            "select id, reserved_usd from model_calls where started_at < $1 and status = 'reserved'",
            Open::from,
            start)
        .forEach(this::chargeInFull);
  }

  Spend lastThirtyDays(String scope) {
    return db.list(
            "select trim_scale(usd), trim_scale(assumed_usd) from spend_since($1, $2)",
            row -> new Spend(row.getBigDecimal(0), row.getBigDecimal(1)),
            scope,
            clock.instant().minus(WINDOW))
        .getFirst();
  }

  private void chargeInFull(Open open) {
    settle(
        open.call(),
        Status.LOST,
        open.reserved(),
        true,
        Usage.NONE,
        "Rondo stopped during this call, so it is charged the most that it could have cost.");
  }

  private void settle(
      UUID call,
      Status status,
      BigDecimal charge,
      boolean estimated,
      Usage usage,
      @Nullable String error) {
    db.exists(
        "select 1 from settle_model_call($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)",
        call,
        status,
        charge,
        estimated,
        usage.input(),
        usage.output(),
        usage.cacheRead(),
        usage.cacheWrite(),
        error,
        clock.instant());
  }
}
