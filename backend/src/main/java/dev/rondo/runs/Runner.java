package dev.rondo.runs;

import dev.rondo.bus.Bus;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import dev.rondo.http.PublicUrl;
import dev.rondo.reports.CompiledReport;
import dev.rondo.reports.Reports;
import dev.rondo.templates.BlockValue;
import dev.rondo.work.Job;
import dev.rondo.work.LeaseLost;
import dev.rondo.work.Worker;
import io.vertx.sqlclient.Row;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a claimed run from its checkpoints to its end. */
public final class Runner {
  private static final Logger log = LoggerFactory.getLogger(Runner.class);
  private static final int RUNS_AT_ONCE = 256;
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofMillis(100);

  /** A run that keeps taking its process down must not do so for ever. */
  private static final int MAX_ATTEMPTS = 25;

  private final Database db;
  private final Bus bus;
  private final Reports reports;
  private final PublicUrl publicUrl;
  private final Clock clock;

  public Runner(Database db, Bus bus, Reports reports, PublicUrl publicUrl, Clock clock) {
    this.db = db;
    this.bus = bus;
    this.reports = reports;
    this.publicUrl = publicUrl;
    this.clock = clock;
  }

  /** A worker for the run queue, not yet started. The listener hears what the bridge hears. */
  Worker worker(Consumer<Progress> listener) {
    return new Worker(
        db,
        Run.TABLE,
        RUNS_AT_ONCE,
        clock,
        (job, row) -> perform(job, row, listener.andThen(progress -> progress.announce(bus))));
  }

  private void perform(Job job, Row row, Consumer<Progress> listener) {
    Journal journal = new Journal(db, job.lease(), listener);
    ErrorReport error;
    try {
      execute(Run.from(row), job, journal);
      return;
    } catch (LeaseLost | DatabaseUnavailable e) {
      throw e;
    } catch (Failure e) {
      error = ErrorReport.of(e);
    } catch (RuntimeException e) {
      log.error("Run {} failed", job.lease().id(), e);
      error = ErrorReport.INTERNAL;
    }
    job.lease()
        .write(
            db,
            "update run_blocks set status = 'cancelled' from held where run_id = held.id and status = 'running'");
    new Journal(db, job.lease(), listener).finish(Status.FAILED, error, clock.instant());
  }

  private void execute(Run run, Job job, Journal journal) {
    if (run.attempts() > MAX_ATTEMPTS) {
      throw new Failure(
          ErrorCode.INTERNAL,
          "the run was interrupted %d times, and will not be tried again.".formatted(MAX_ATTEMPTS));
    }
    CompiledReport report = run.report(reports).requireSound().requireWithin(run.reach());
    Map<String, StoredBlock> earlier = new HashMap<>();
    if (run.attempts() > 1) {
      StoredBlock.of(db, run.id())
          .forEach(block -> earlier.put(block.checkpoint().step(), block));
    }
    Outcomes outcomes = new Outcomes(job, journal, earlier, clock);
    Execution execution = new Execution(run, report, job, journal, outcomes, clock);
    Thread walk = Thread.startVirtualThread(() -> execution.walk(describe(run, report)));
    try {
      while (!walk.join(CHECKPOINT_INTERVAL)) {
        journal.flush();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      job.abandon();
    } catch (RuntimeException e) {
      job.abandon();
      throw e;
    }
    if (job.isAbandoned()) {
      journal.flush();
    } else if (outcomes.status() == Status.WAITING) {
      journal.suspend(run.signals());
    } else {
      journal.finish(outcomes.status(), outcomes.error(), clock.instant());
    }
  }

  private BlockValue describe(Run run, CompiledReport report) {
    return new BlockValue(
        run.id()::toString,
        Map.of(
            "id",
            run.id()::toString,
            "report",
            run::name,
            "trigger",
            () -> Columns.stored(run.trigger()),
            "dry_run",
            run::dryRun,
            "scheduled_time",
            () -> run.createdAt().atZone(report.zone()),
            "url",
            () -> publicUrl.of("/runs/" + run.id())));
  }
}
