package dev.rondo.runs;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.forbidden;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.access.Reach;
import dev.rondo.bus.Address;
import dev.rondo.bus.Bus;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.formats.Json;
import dev.rondo.formats.ValueCodec;
import dev.rondo.reports.CompiledReport;
import dev.rondo.reports.Report;
import dev.rondo.reports.Reports;
import dev.rondo.work.Worker;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts and cancels runs. A run is a committed row before its id is given to anyone. */
public final class Runs {
  public record Notice(UUID id) {}

  static final Address<Notice> QUEUED = new Address<>("runs.queued", Notice.class);
  public static final Address<Notice> CANCELLED = new Address<>("runs.cancelled", Notice.class);

  private static final int MAX_KEY = 255;

  /** A run that this process works on itself. Closing it hands back whatever is left. */
  public record Local(UUID id, Worker worker) implements AutoCloseable {
    @Override
    public void close() {
      worker.close();
    }
  }

  private final Database db;
  private final Bus bus;
  private final Reports reports;
  private final Runner runner;
  private final Clock clock;

  public Runs(Database db, Bus bus, Reports reports, Runner runner, Clock clock) {
    this.db = db;
    this.bus = bus;
    this.reports = reports;
    this.runner = runner;
    this.clock = clock;
  }

  /** Queues a run of the report's current version. */
  public UUID start(Report report, NewRun start) {
    return queued(insert(report, null, reports.compiled(report.versionId()), start, false)
        .or(() -> db.first(
            "select id from runs where report_id = $1 and idempotency_key = $2 and dry_run = $3",
            row -> row.getUUID(0),
            report.id(),
            start.idempotencyKey(),
            start.dryRun()))
        .orElseThrow(Report.resource(report.id())::missing));
  }

  /** Queues a run of a report that is not saved. */
  public UUID start(String source, NewRun start) {
    return queued(insert(null, source, reports.compile(source).requireSound(), start, false)
        .or(() -> keyedId(start))
        .orElseThrow());
  }

  /**
   * Runs a report that is not saved in this process, which takes no other work. Returns at once;
   * the listener's last call has the final status. If the process dies, a server finishes the run.
   */
  public Local startHere(String source, NewRun start, Consumer<Progress> listener) {
    UUID id = insert(null, source, reports.compile(source).requireSound(), start, true)
        .orElseThrow();
    Worker worker = runner.worker(listener);
    worker.startOnly(id);
    return new Local(id, worker);
  }

  /** A queued run ends at once; a running one as soon as its blocks have stopped. */
  public void cancel(UUID id) {
    if (!cancelUnlessEnded(id)) {
      throw conflict("the run has already ended.");
    }
  }

  /** @return false if it had ended */
  public boolean cancelUnlessEnded(UUID id) {
    Status status = db.first(
            """
            update runs set cancel_requested = true,
              finished_at = case when attempts = 0 then $2::timestamptz end,
              status = case when attempts = 0 then 'cancelled' when status = 'waiting' then 'queued' else status end
            where id = $1 and status in ('queued', 'running', 'waiting') returning status""", row -> Columns.constant(row, "status", Status.class), id, clock.instant())
        .orElse(null);
    if (status == null) {
      return false;
    }
    bus.publish(CANCELLED, new Notice(id));
    wake(id);
    if (status.hasEnded()) {
      new Progress(id, status, List.of()).announce(bus);
    }
    return true;
  }

  /** Has a run look again at what it waits for. Call {@link #wake} once that is committed. */
  public void signal(Sql sql, UUID id) {
    sql.update(
        "update runs set signals = signals + 1, status = case when status = 'waiting' then 'queued' else status end where id = $1",
        id);
  }

  public void wake(UUID id) {
    bus.publish(QUEUED, new Notice(id));
  }

  private UUID queued(UUID id) {
    wake(id);
    return id;
  }

  /** @param reserved keeps other workers from claiming it for the length of a lease */
  private Optional<UUID> insert(
      @Nullable Report saved,
      @Nullable String source,
      CompiledReport report,
      NewRun start,
      boolean reserved) {
    String key = start.idempotencyKey();
    if (key != null && key.length() > MAX_KEY) {
      throw badInput("the Idempotency-Key is longer than %d characters.", MAX_KEY);
    }
    if (start.trigger() != Trigger.WEBHOOK) {
      report.refuseUnknown(start.parameters().keySet());
    }
    report.requireWithin(start.reach());
    if (start.reach() != null
        && saved != null
        && saved.reach() != null
        && !saved.reach().agent().equals(start.reach().agent())) {
      throw forbidden(
          "another agent wrote this report, so only it or a person may run it, until a person saves it.");
    }
    Reach reach = start.reach() != null || saved == null ? start.reach() : saved.reach();
    return db.first(
        """
            insert into runs (id, report_id, version_id, source, name, trigger, started_by, parameters, dry_run,
              idempotency_key, created_at, reach, status, lease_until)
            values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $13, 'queued', case when $12 then\s""" + Worker.LEASE_END + """
             end)
            on conflict do nothing returning id""",
        row -> row.getUUID(0),
        saved == null ? keyedId(start).orElseGet(this::newId) : newId(),
        saved == null ? null : saved.id(),
        saved == null ? null : saved.versionId(),
        source,
        saved == null ? report.name() : saved.name(),
        start.trigger(),
        start.user() == null ? null : start.user().id(),
        ValueCodec.encode(report.accept(start.parameters())),
        start.dryRun(),
        key,
        clock.instant(),
        reserved,
        reach == null ? null : Json.write(reach));
  }

  /** With no report to tie an Idempotency-Key to, the key and its sender decide the run's id. */
  private static Optional<UUID> keyedId(NewRun start) {
    return start.idempotencyKey() == null || start.user() == null
        ? Optional.empty()
        : Optional.of(UUID.nameUUIDFromBytes(
            (start.user().id() + "\n" + start.dryRun() + "\n" + start.idempotencyKey())
                .getBytes(UTF_8)));
  }

  /** A version 7 UUID. It starts with the time, so new rows stay together in every index. */
  private UUID newId() {
    UUID random = UUID.randomUUID();
    return new UUID(
        clock.millis() << 16 | 0x7000 | (random.getMostSignificantBits() & 0xFFF),
        random.getLeastSignificantBits());
  }
}
