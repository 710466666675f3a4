package dev.rondo.deliveries;

import dev.rondo.db.Columns;
import dev.rondo.db.Sql;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.ValueCodec;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.integrations.Setback;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ledger's rows. Each write is one statement under the sender's lease. */
final class Entries {
  private final Sql db;
  private final InstantSource clock;

  Entries(Sql db, InstantSource clock) {
    this.db = db;
    this.clock = clock;
  }

  /** Records the intent for recipients who are new, and gives what is known of each. */
  Map<String, Outcome> open(Sender sender, String kind, List<String> recipients) {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    recipients.forEach(recipient -> outcomes.put(recipient, new Outcome.Intended()));
    String[] names = outcomes.keySet().toArray(String[]::new);
    UUID call = UUID.randomUUID();
    int added = sender.lease().write(db, """
        insert into deliveries (owner_id, step, recipient, kind, status, call_id, created_at)
        select id, $3, unnest($4::text[]), $5, 'sending', $6, $7 from held
        on conflict do nothing""", sender.step(), names, kind, call, clock.instant());
    if (added < names.length) {
      db.list(
              """
              select * from deliveries
              where owner_id = $1 and step = $2 and recipient = any($3) and call_id <> $4""",
              row -> Map.entry(row.getString("recipient"), outcome(row)),
              sender.lease().id(),
              sender.step(),
              names,
              call)
          .forEach(earlier -> outcomes.put(earlier.getKey(), earlier.getValue()));
    }
    return outcomes;
  }

  /** Records the intent to try again. */
  void reopen(Sender sender, List<String> recipients) {
    sender.lease().write(db, """
        update deliveries set status = 'sending', due = false, finished_at = null from held
        where owner_id = held.id and step = $3 and recipient = any($4)""", sender.step(), recipients.toArray(String[]::new));
  }

  /** @param stopping whether a delivery that is still due will be left so, and shows as failed */
  void record(Sender sender, Map<String, Outcome> outcomes, boolean stopping) {
    Collection<Outcome> all = outcomes.values();
    sender
        .lease()
        .write(
            db,
            """
        update deliveries d set status = o.status, due = o.due, receipt = o.receipt,
          error_code = o.code, error_message = o.message,
          finished_at = case when o.status <> 'sending' then $4::timestamptz end
        from held, unnest($5::text[], $6::text[], $7::boolean[], $8::text[], $9::text[], $10::text[])
          as o (recipient, status, due, receipt, code, message)
        where d.owner_id = held.id and d.step = $3 and d.recipient = o.recipient""",
            sender.step(),
            clock.instant(),
            outcomes.keySet().toArray(String[]::new),
            all.stream()
                .map(outcome -> Columns.stored(status(outcome, stopping)))
                .toArray(String[]::new),
            all.stream().map(outcome -> outcome instanceof Outcome.Due).toArray(Boolean[]::new),
            all.stream()
                .map(outcome ->
                    outcome instanceof Outcome.Sent sent ? ValueCodec.encode(sent.receipt()) : null)
                .toArray(String[]::new),
            ofFailures(all, failure -> Columns.stored(failure.code())),
            ofFailures(all, failure -> failure.getMessage().replace('\0', '\uFFFD')));
  }

  Page<DeliveryEntry> list(UUID owner, Paging paging) {
    List<Row> rows = db.list("""
        select position, step, kind, recipient, status, error_code, error_message, created_at, finished_at
        from deliveries where owner_id = $1 and position > $2 order by position limit $3""", row -> row, owner, paging.afterNumber(0), paging.fetch());
    return paging.page(rows, row -> row.getLong("position")).map(DeliveryEntry::from);
  }

  private static @Nullable String[] ofFailures(
      Collection<Outcome> outcomes, Function<Failure, String> part) {
    return outcomes.stream()
        .map(Outcome::failure)
        .map(failure -> failure == null ? null : part.apply(failure))
        .toArray(String[]::new);
  }

  private static DeliveryStatus status(Outcome outcome, boolean stopping) {
    return switch (outcome) {
      case Outcome.Intended intended -> DeliveryStatus.SENDING;
      case Outcome.Sent sent -> DeliveryStatus.SENT;
      case Outcome.Due due -> stopping ? DeliveryStatus.FAILED : DeliveryStatus.SENDING;
      case Outcome.Failed failed -> DeliveryStatus.FAILED;
      case Outcome.Unknown unknown -> DeliveryStatus.UNKNOWN;
    };
  }

  private static Outcome outcome(Row row) {
    if (row.getBoolean("due")) {
      return new Outcome.Due(failure(row));
    }
    Instant since = Columns.instant(row, "created_at");
    return switch (Columns.constant(row, "status", DeliveryStatus.class)) {
      case SENT -> new Outcome.Sent(ValueCodec.decodeMap(row.getString("receipt")));
      case FAILED -> new Outcome.Failed(failure(row));
      case UNKNOWN -> new Outcome.Unknown(failure(row), since);
      case SENDING ->
        new Outcome.Unknown(Setback.inDoubt("Rondo was interrupted while sending."), since);
    };
  }

  private static Failure failure(Row row) {
    return new Failure(
        Columns.constant(row, "error_code", ErrorCode.class), row.getString("error_message"));
  }
}
