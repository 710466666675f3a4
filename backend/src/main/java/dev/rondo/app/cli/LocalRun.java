package dev.rondo.app.cli;

import static dev.rondo.errors.Failure.conflict;

import dev.rondo.access.Access;
import dev.rondo.app.Node;
import dev.rondo.app.Services;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Json;
import dev.rondo.runs.NewRun;
import dev.rondo.runs.Runs;
import dev.rondo.runs.Trigger;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Runs one report in this process, which takes none of the workspace's other work. */
final class LocalRun {
  private static final Duration TICK = Duration.ofMillis(50);

  /** Nothing is heard of a run that a server has taken over, so it is also read this often. */
  private static final int TICKS_BETWEEN_READS = 40;

  private LocalRun() {}

  /** Runs a report to its end, and cancels it on an interruption. */
  static RunAnswer run(
      Services services,
      RunRequest request,
      Interruption interruption,
      Consumer<RunAnswer> progress)
      throws IOException {
    if (interruption.isRaised()) {
      throw conflict("interrupted before the run started.");
    }
    NewRun start = new NewRun(
        Trigger.CLI, null, new LinkedHashMap<>(request.parameters()), request.dryRun(), null);
    AtomicBoolean changed = new AtomicBoolean();
    try (Runs.Local local =
            services.runs().startHere(request.source(), start, news -> changed.set(true));
        Node agents = Node.startFor(services, local.id())) {
      boolean cancelled = false;
      for (int tick = 1; ; tick++) {
        LockSupport.parkNanos(TICK.toNanos());
        if (interruption.isRaised() && !cancelled) {
          cancel(services, local);
          cancelled = true;
        }
        if (changed.getAndSet(false) || tick % TICKS_BETWEEN_READS == 0) {
          String view = Json.write(services.history().view(local.id(), Access.EDIT));
          RunAnswer run = RunAnswer.read(view, RunAnswer.class);
          if (run.hasEnded()) {
            return run;
          }
          progress.accept(run);
        }
      }
    }
  }

  private static void cancel(Services services, Runs.Local local) {
    try {
      services.runs().cancel(local.id());
    } catch (Failure e) {
      if (e.code() != ErrorCode.CONFLICT) {
        throw e;
      }
    }
    local.worker().cancel(local.id());
  }
}
