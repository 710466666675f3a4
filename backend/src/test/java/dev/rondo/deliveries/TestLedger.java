package dev.rondo.deliveries;

import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.http.Paging;
import dev.rondo.testing.TestPostgres;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Lease;
import io.vertx.core.Vertx;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;

/** A ledger on a database of its own, whose pauses are noted and take no time. */
public final class TestLedger implements AutoCloseable {
  public final Vertx vertx = Vertx.vertx();
  public final Database db = Database.open(vertx, TestPostgres.migratedDatabase());
  public final List<Duration> pauses = new CopyOnWriteArrayList<>();
  public final Ledger ledger = new Ledger(
      db,
      Clock.systemUTC(),
      new Backoff((cancellation, pause) -> {
        cancellation.check();
        pauses.add(pause);
      }),
      names -> Set.of());

  /** A step of a new run. */
  public Sender start() {
    pauses.clear();
    Lease lease = new Lease("runs", UUID.randomUUID(), UUID.randomUUID());
    db.update("""
        insert into runs (id, source, name, trigger, parameters, dry_run, status, lease_token, created_at)
        values ($1, '', 'Test', 'api', '{}', false, 'running', $2, now())""", lease.id(), lease.token());
    return new Sender(lease, "step", false, new Cancellation(), () -> {}, null);
  }

  public Sender startDry() {
    return new Sender(start().lease(), "step", true, new Cancellation(), () -> {}, null);
  }

  /** The same step for a worker that has taken the run over. The earlier one can write no more. */
  public Sender resume(Sender earlier) {
    Lease lease = new Lease("runs", earlier.lease().id(), UUID.randomUUID());
    db.update("update runs set lease_token = $2 where id = $1", lease.id(), lease.token());
    return new Sender(lease, earlier.step(), false, new Cancellation(), () -> {}, null);
  }

  /** Each entry as its recipient and status. */
  public List<String> entries(Sender sender) {
    return ledger.list(sender.lease().id(), new Paging(500, "")).items().stream()
        .map(entry -> entry.recipient() + " " + Columns.stored(entry.status()))
        .toList();
  }

  @Override
  public void close() {
    db.close();
    vertx.close().await();
  }
}
