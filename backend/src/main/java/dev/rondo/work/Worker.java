package dev.rondo.work;

import dev.rondo.db.Database;
import dev.rondo.db.DatabaseUnavailable;
import io.vertx.sqlclient.Row;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Claims the rows of a queue table and works on each in a virtual thread, under a lease that it
 * keeps renewing. If the process dies, the leases run out and any worker claims the rows again.
 * Lease times are the database's, so the clocks of nodes need not agree.
 */
public final class Worker implements AutoCloseable {
  /** When a lease taken now runs out, as SQL. */
  public static final String LEASE_END = "now() + interval '20 seconds'";

  private static final Logger log = LoggerFactory.getLogger(Worker.class);
  private static final Duration RENEWAL = Duration.ofSeconds(4);
  private static final Duration POLL = Duration.ofSeconds(1);
  private static final Duration GRACE = Duration.ofSeconds(5);

  private record Held(UUID token, boolean cancelRequested) {}

  private final Database db;
  private final String table;
  private final int capacity;
  private final BiConsumer<Job, Row> work;
  private final Clock clock;
  private final Map<UUID, Job> jobsByToken = new ConcurrentHashMap<>();
  private final Semaphore room;
  private final Semaphore wakeUps = new Semaphore(0);

  /** A platform thread, which busy virtual threads cannot keep from renewing the leases. */
  private final Thread dispatcher;

  private final AtomicBoolean reviewDue = new AtomicBoolean();
  private volatile String only = "";
  private volatile boolean claiming;
  private volatile boolean closed;

  /**
   * @param table has the columns of a {@link Lease}, and {@code position}, {@code status},
   *     {@code attempts}, {@code cancel_requested} and {@code started_at}
   * @param work ends the row by giving it a final status, unless the job is abandoned
   */
  public Worker(Database db, String table, int capacity, Clock clock, BiConsumer<Job, Row> work) {
    this.db = db;
    this.table = table;
    this.capacity = capacity;
    this.clock = clock;
    this.work = work;
    this.room = new Semaphore(capacity);
    this.dispatcher =
        Thread.ofPlatform().name(table + "-dispatcher").daemon().unstarted(this::dispatch);
  }

  /** Takes whatever is due, now and until it is closed. */
  public void start() {
    claiming = true;
    dispatcher.start();
  }

  /** Takes only the rows that have this id in a column. */
  public void startOnly(String column, UUID id) {
    only = " and " + column + " = '" + id + "'";
    start();
  }

  /**
   * Takes only this row, which the caller has kept from other workers by setting its lease's end.
   */
  public void startOnly(UUID id) {
    claim("select $2::uuid", id);
    startOnly("id", id);
  }

  /** Looks for work now, ahead of the next poll. */
  public void wake() {
    wakeUps.release();
  }

  /** Looks now for rows being worked on here that have been asked to stop. */
  public void review() {
    reviewDue.set(true);
    wake();
  }

  /** Stops the work on a row if it is being done here, ahead of the next renewal. */
  public void cancel(UUID id) {
    jobsByToken.values().stream()
        .filter(job -> job.lease().id().equals(id))
        .forEach(job -> job.cancellation().cancel());
  }

  /** Takes no more work, lets what is under way finish briefly, and hands the rest back. */
  @Override
  public void close() {
    claiming = false;
    if (!awaitIdle()) {
      jobsByToken.values().forEach(Job::abandon);
      awaitIdle();
    }
    closed = true;
    wake();
  }

  private boolean awaitIdle() {
    try {
      if (!room.tryAcquire(capacity, GRACE.toMillis(), TimeUnit.MILLISECONDS)) {
        return false;
      }
      room.release(capacity);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private void dispatch() {
    long renewed = System.nanoTime();
    boolean reachable = true;
    while (!closed) {
      try {
        if (reviewDue.getAndSet(false) || System.nanoTime() - renewed > RENEWAL.toNanos()) {
          renew();
          renewed = System.nanoTime();
        }
        if (claiming && room.availablePermits() > 0) {
          claim(
              "select id from " + table
                  + " where status in ('queued', 'running') and (lease_until is null or lease_until < now())"
                  + only + " order by position limit $2 for update skip locked",
              room.availablePermits());
        }
        reachable = true;
      } catch (Exception e) {
        if (reachable && !closed) {
          log.warn("Cannot look for {}, and will keep trying: {}", table, e.toString());
        }
        reachable = false;
      }
      try {
        if (wakeUps.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  private void claim(String ids, Object argument) {
    List<Row> rows = db.list(
        "update " + table
            + " set status = 'running', attempts = attempts + 1, started_at = coalesce(started_at, $1),"
            + " lease_token = gen_random_uuid(), lease_until = " + LEASE_END
            + " where id = any(array(" + ids + ")) returning *",
        row -> row,
        clock.instant(),
        argument);
    for (Row row : rows) {
      Job job = new Job(new Lease(table, row.getUUID("id"), row.getUUID("lease_token")));
      if (row.getBoolean("cancel_requested")) {
        job.cancellation().cancel();
      }
      room.acquireUninterruptibly();
      jobsByToken.put(job.lease().token(), job);
      Thread.startVirtualThread(() -> perform(job, row));
    }
  }

  private void perform(Job job, Row row) {
    try {
      work.accept(job, row);
      if (job.isAbandoned()) {
        db.update(
            "update " + table
                + " set lease_token = null, lease_until = null where id = $1 and lease_token = $2",
            job.lease().id(),
            job.lease().token());
      }
    } catch (LeaseLost | DatabaseUnavailable e) {
      log.debug("Left {} {} to its next worker", table, job.lease().id(), e);
    } catch (RuntimeException e) {
      log.error(
          "Work on {} {} broke off, and will be tried again", table, job.lease().id(), e);
    } finally {
      jobsByToken.remove(job.lease().token());
      room.release();
      if (room.availablePermits() <= capacity / 2) {
        wake();
      }
    }
  }

  private void renew() {
    Map<UUID, Job> jobs = new HashMap<>(jobsByToken);
    if (jobs.isEmpty()) {
      return;
    }
    List<Held> held = db.list(
        "update " + table + " set lease_until = " + LEASE_END
            + " where id = any($1) and lease_token = any($2) returning lease_token, cancel_requested",
        row -> new Held(row.getUUID(0), row.getBoolean(1)),
        jobs.values().stream().map(job -> job.lease().id()).toArray(UUID[]::new),
        jobs.keySet().toArray(UUID[]::new));
    for (Held row : held) {
      Job job = jobs.remove(row.token());
      if (job != null && row.cancelRequested()) {
        job.cancellation().cancel();
      }
    }
    jobs.values().forEach(Job::abandon);
  }
}
