package dev.rondo.runs;

import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.errors.ErrorReport;
import dev.rondo.reports.Output;
import dev.rondo.tables.Footprint;
import dev.rondo.tables.StoredTable;
import dev.rondo.work.Lease;
import dev.rondo.work.LeaseLost;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's checkpoints under its lease. They gather in memory and go out together: before
 * anything is sent, every few moments, and at the end. So a quick run costs few commits, and
 * nothing leaves Rondo on the strength of a result that a crash could take back. Listeners hear of
 * a change only once it is committed.
 */
final class Journal {
  private static final long MAX_UNWRITTEN_BYTES = 4_000_000;
  private static final int CHECKPOINT_BYTES = 300;

  private final Database db;
  private final Lease lease;
  private final Consumer<Progress> listener;
  private final Map<String, Checkpoint> unwritten = new ConcurrentHashMap<>();
  private final AtomicLong unwrittenBytes = new AtomicLong();
  private final ReentrantLock writing = new ReentrantLock();

  Journal(Database db, Lease lease, Consumer<Progress> listener) {
    this.db = db;
    this.lease = lease;
    this.listener = listener;
  }

  void note(Checkpoint checkpoint) {
    unwritten.put(checkpoint.step(), checkpoint);
    unwrittenBytes.addAndGet(CHECKPOINT_BYTES + footprint(checkpoint.output()));
  }

  /** Holds the caller up while much is unwritten, since a loop can outrun the database. */
  void keepUp() {
    if (unwrittenBytes.get() > MAX_UNWRITTEN_BYTES) {
      flush();
    }
  }

  /** A checkpoint that an earlier attempt committed. */
  Checkpoint read(String step) {
    return Checkpoint.find(db, lease.id(), step).orElseThrow(LeaseLost::new);
  }

  /** When it returns, everything noted before the call is committed. */
  void flush() {
    writing.lock();
    try {
      long bytes = unwrittenBytes.get();
      List<Checkpoint> batch = List.copyOf(unwritten.values());
      if (batch.isEmpty()) {
        return;
      }
      write(batch);
      unwrittenBytes.addAndGet(-bytes);
      batch.forEach(written -> unwritten.remove(written.step(), written));
      listener.accept(new Progress(
          lease.id(),
          Status.RUNNING,
          batch.stream()
              .map(block -> new Progress.Change(block.name(), block.step(), block.status()))
              .toList()));
    } finally {
      writing.unlock();
    }
  }

  void finish(Status status, @Nullable ErrorReport error, Instant now) {
    flush();
    int finished = db.update(
        """
        update runs set status = $3, error_code = $4, error_message = $5, finished_at = $6, lease_token = null, lease_until = null
        where id = $1 and lease_token = $2""",
        lease.id(),
        lease.token(),
        status,
        error == null ? null : error.code(),
        error == null ? null : Columns.storable(error.message()),
        now);
    if (finished == 0) {
      throw new LeaseLost();
    }
    listener.accept(new Progress(lease.id(), status, List.of()));
  }

  /** Lets go of a run that waits for a person, or queues it again if it was woken meanwhile. */
  void suspend(long signalsSeen) {
    flush();
    Status status = db.first(
            """
            update runs set status = case when signals = $3 and not cancel_requested then 'waiting' else 'queued' end,
              attempts = 1, lease_token = null, lease_until = null
            where id = $1 and lease_token = $2 returning status""",
            row -> Columns.constant(row, "status", Status.class),
            lease.id(),
            lease.token(),
            signalsSeen)
        .orElseThrow(LeaseLost::new);
    listener.accept(new Progress(lease.id(), status, List.of()));
  }

  private void write(List<Checkpoint> batch) {
    lease.write(
        db,
        """
        insert into run_blocks (run_id, step, type, status, output, error_code, message, started_at, finished_at)
        select held.id, block.* from held,
          unnest($3::text[], $4::text[], $5::text[], $6::text[], $7::text[], $8::text[], $9::timestamptz[], $10::timestamptz[]) block
        on conflict (run_id, step) do update set
          (status, output, error_code, message, started_at, finished_at) =
          (excluded.status, excluded.output, excluded.error_code, excluded.message, excluded.started_at, excluded.finished_at)""",
        texts(batch, Checkpoint::step),
        texts(batch, Checkpoint::type),
        texts(batch, block -> Columns.stored(block.status())),
        texts(batch, Checkpoint::encodedOutput),
        texts(batch, block -> block.errorCode() == null ? null : Columns.stored(block.errorCode())),
        texts(batch, block -> block.message() == null ? null : Columns.storable(block.message())),
        times(batch, Checkpoint::startedAt),
        times(batch, Checkpoint::finishedAt));
  }

  private static long footprint(@Nullable Output output) {
    if (output == null) {
      return 0;
    }
    StoredTable table = output.table();
    return Footprint.of(output.fields()) + (table == null ? 0 : Footprint.of(table.head()));
  }

  private static String[] texts(
      List<Checkpoint> batch, Function<Checkpoint, @Nullable String> column) {
    return batch.stream().map(column).toArray(String[]::new);
  }

  private static OffsetDateTime[] times(
      List<Checkpoint> batch, Function<Checkpoint, @Nullable Instant> column) {
    return batch.stream()
        .map(column)
        .map(time -> time == null ? null : time.atOffset(ZoneOffset.UTC))
        .toArray(OffsetDateTime[]::new);
  }
}
