package dev.rondo.runs;

import static dev.rondo.errors.Failure.tooLarge;
import static java.util.Objects.requireNonNull;

import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.CompiledReport;
import dev.rondo.reports.Dependency;
import dev.rondo.reports.Output;
import dev.rondo.reports.SettingFailure;
import dev.rondo.reports.Step;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.work.Cancelled;
import dev.rondo.work.Job;
import dev.rondo.work.LeaseLost;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Walks one run's DAG. Every block gets a virtual thread that waits for the blocks it depends on,
 * so blocks that need nothing of each other run at the same time. A block with a checkpoint is not
 * run again.
 */
final class Execution {
  private static final Logger log = LoggerFactory.getLogger(Execution.class);
  private static final int MAX_STEPS = 250_000;

  private final Run run;
  private final CompiledReport report;
  private final Job job;
  private final Journal journal;
  private final Map<String, Checkpoint> earlier;
  private final Clock clock;
  private final Map<String, @Nullable Object> parameters;
  private final AtomicInteger stepsInLoops = new AtomicInteger();
  private final AtomicReference<@Nullable ErrorReport> firstError = new AtomicReference<>();
  private volatile boolean stoppedShort;

  /** @param earlier the checkpoints of earlier attempts, by step */
  Execution(
      Run run,
      CompiledReport report,
      Job job,
      Journal journal,
      Map<String, Checkpoint> earlier,
      Clock clock) {
    this.run = run;
    this.report = report;
    this.job = job;
    this.journal = journal;
    this.earlier = earlier;
    this.clock = clock.withZone(report.zone());
    this.parameters = run.parameters();
  }

  /** Returns when every block has ended. */
  void walk(Map<String, @Nullable Object> variables) {
    runAll(report.steps(), Frame.top(report.steps(), variables));
  }

  /** A cancellation that came too late to stop anything does not count. */
  Status status() {
    return stoppedShort
        ? Status.CANCELLED
        : firstError.get() == null ? Status.SUCCEEDED : Status.FAILED;
  }

  @Nullable
  ErrorReport error() {
    return firstError.get();
  }

  private List<Result> runAll(List<Step> steps, Frame frame) {
    for (Step step : steps) {
      Thread.startVirtualThread(() -> frame.slot(step.name()).complete(outcomeOf(step, frame)));
    }
    return steps.stream().map(step -> frame.slot(step.name()).result().join()).toList();
  }

  /** Never throws: other blocks are waiting for the answer. */
  private Result outcomeOf(Step step, Frame frame) {
    Checkpoint checkpoint = earlier.getOrDefault(
        frame.stepOf(step), Checkpoint.waiting(frame.stepOf(step), step.type()));
    try {
      Map<String, @Nullable Object> variables = frame.variables();
      Map<String, Output> outputs = new HashMap<>();
      Optional<Result> obstacle = awaitDependencies(step, frame, variables, outputs);
      if (obstacle.isPresent()) {
        return obstacle.get();
      }
      Scope scope = report.snippets() == null
          ? new Scope(variables, Snippets.NONE, clock)
          : new Scope(new StrictVariables(variables, step, frame), report.snippets(), clock);
      Output output = checkpoint.output();
      if (output == null) {
        offerStatement(step, frame, scope);
        ErrorReport failedBefore = checkpoint.error();
        if (failedBefore != null) {
          return fail(step, frame, checkpoint, failedBefore);
        }
        job.cancellation().check();
        checkpoint = checkpoint.started(clock.instant());
        journal.note(checkpoint);
        Sender sender = new Sender(
            job.lease(), checkpoint.step(), run.dryRun(), job.cancellation(), journal::flush);
        output = step.block().run(new BlockContext(scope, parameters, sender, outputs));
        checkpoint = checkpoint.with(output);
      }
      Result ready = new Result.Ready(step.block().value(output, scope), output);
      if (step.block() instanceof Block.Container container) {
        return runInside(step, frame, checkpoint, container.passes(output), container.concurrency())
            .orElse(ready);
      }
      end(checkpoint, Status.SUCCEEDED);
      return ready;
    } catch (LeaseLost | DatabaseUnavailable e) {
      job.abandon();
      return stop(step, frame, checkpoint);
    } catch (Cancelled e) {
      return stop(step, frame, checkpoint);
    } catch (Failure e) {
      // What fails while it is being stopped has failed of that, and must run again if the run
      // resumes.
      return job.isAbandoned()
          ? stop(step, frame, checkpoint)
          : fail(
              step,
              frame,
              checkpoint,
              new ErrorReport(e.code(), SettingFailure.inBlock(checkpoint.step(), e)));
    } catch (Throwable e) {
      log.error("Block {} of run {} failed", checkpoint.step(), run.id(), e);
      return fail(
          step,
          frame,
          checkpoint,
          new ErrorReport(
              ErrorCode.INTERNAL, checkpoint.step() + ": " + ErrorReport.INTERNAL.message()));
    }
  }

  /** Gathers what the block needs, or skips it and gives the result to pass on. */
  private Optional<Result> awaitDependencies(
      Step step,
      Frame frame,
      Map<String, @Nullable Object> variables,
      Map<String, Output> outputs) {
    for (Dependency dependency : step.dependencies()) {
      String name = dependency.name();
      Frame.Slot slot = frame.slot(name);
      Result result = (dependency.statementOnly() ? slot.statement() : slot.result()).join();
      switch (result) {
        case Result.Ready ready -> {
          if (!frame.hides(name)) {
            variables.put(name, ready.value());
          }
          if (ready.output() != null) {
            outputs.put(name, ready.output());
          }
        }
        case Result.NotTaken notTaken when dependency.optional() -> {}
        case Result.NotTaken notTaken -> {
          return Optional.of(
              skip(step, frame, result, "It needs \"%s\", which did not run.".formatted(name)));
        }
        case Result.Failed failed -> {
          return Optional.of(skip(
              step,
              frame,
              result,
              "It depends on \"%s\", which failed.".formatted(failed.cause())));
        }
        case Result.Stopped stopped -> throw new Cancelled();
      }
    }
    return Optional.empty();
  }

  /**
   * Lets the blocks that only compose this one's statement go ahead without waiting for its rows.
   */
  private void offerStatement(Step step, Frame frame, Scope scope) {
    if (step.block() instanceof Block.Composable composable) {
      frame
          .slot(step.name())
          .statement()
          .complete(new Result.Ready(composable.statement(scope), null));
    }
  }

  /** Runs a container's passes and ends it. Gives what went wrong inside, if anything did. */
  private Optional<Result> runInside(
      Step step, Frame frame, Checkpoint checkpoint, List<Block.Pass> passes, int concurrency) {
    if (step.repeats()
        && stepsInLoops.addAndGet(passes.size() * step.children().size()) > MAX_STEPS) {
      throw tooLarge("the loops of this run would run more than %,d blocks.", MAX_STEPS);
    }
    if (!checkpoint.status().hasEnded()) {
      journal.note(checkpoint);
    }
    step.branches().forEach((key, children) -> {
      if (passes.stream().noneMatch(pass -> pass.branch().equals(key))) {
        String reason = (step.repeats()
                ? "\"%s\" had no entries."
                : "\"%s\" took its other branch.")
            .formatted(step.name());
        children.forEach(child ->
            mark(child, frame, !step.repeats(), Status.SKIPPED, reason, new Result.NotTaken()));
      }
    });
    Map<Integer, Result> troubles = new ConcurrentHashMap<>();
    Semaphore room = new Semaphore(concurrency);
    for (int next = 0; next < passes.size(); next++) {
      int index = next;
      Block.Pass pass = passes.get(index);
      room.acquireUninterruptibly();
      if (step.repeats() && job.cancellation().isCancelled()) {
        troubles.put(index, new Result.Stopped());
        room.release();
        break;
      }
      List<Step> children = requireNonNull(step.branches().get(pass.branch()));
      Frame inner =
          step.repeats() ? frame.pass(children, pass.variables(), index, passes.size()) : frame;
      Thread.startVirtualThread(() -> {
        worst(runAll(children, inner)).ifPresent(trouble -> troubles.put(index, trouble));
        room.release();
      });
    }
    room.acquireUninterruptibly(concurrency);
    Optional<Result> trouble = worst(new TreeMap<>(troubles).values());
    endContainer(step, checkpoint, trouble, troubles.size(), passes.size());
    return trouble;
  }

  private void endContainer(
      Step step, Checkpoint checkpoint, Optional<Result> trouble, int troubled, int passes) {
    if (trouble.isEmpty()) {
      end(checkpoint, Status.SUCCEEDED);
    } else if (trouble.get() instanceof Result.Failed failed) {
      String what = step.repeats()
          ? "%,d of %,d entries did not finish".formatted(troubled, passes)
          : "a block inside it did not finish";
      ErrorCode code = requireNonNull(firstError.get()).code();
      journal.note(checkpoint.failed(
          new ErrorReport(
              code,
              "%s: %s, because \"%s\" failed.".formatted(checkpoint.step(), what, failed.cause())),
          clock.instant()));
    } else {
      stoppedShort = true;
      if (!job.isAbandoned()) {
        end(checkpoint, Status.CANCELLED);
      }
    }
  }

  private static Optional<Result> worst(Collection<Result> results) {
    return results.stream()
        .filter(Result.Stopped.class::isInstance)
        .findFirst()
        .or(() -> results.stream().filter(Result.Failed.class::isInstance).findFirst());
  }

  private void end(Checkpoint checkpoint, Status status) {
    if (!checkpoint.status().hasEnded()) {
      journal.note(checkpoint.ended(status, null, clock.instant()));
    }
  }

  private Result fail(Step step, Frame frame, Checkpoint checkpoint, ErrorReport error) {
    firstError.compareAndSet(null, error);
    if (checkpoint.status() != Status.FAILED) {
      journal.note(checkpoint.failed(error, clock.instant()));
    }
    Result failed = new Result.Failed(checkpoint.step());
    String reason = "It is inside \"%s\", which failed.".formatted(step.name());
    step.children()
        .forEach(child -> mark(child, frame, !step.repeats(), Status.SKIPPED, reason, failed));
    return failed;
  }

  private Result stop(Step step, Frame frame, Checkpoint checkpoint) {
    stoppedShort = true;
    if (!job.isAbandoned()) {
      end(checkpoint, Status.CANCELLED);
    }
    Result stopped = new Result.Stopped();
    step.children()
        .forEach(child -> mark(child, frame, !step.repeats(), Status.CANCELLED, null, stopped));
    return stopped;
  }

  private Result skip(Step step, Frame frame, Result result, String reason) {
    mark(step, frame, true, Status.SKIPPED, reason, result);
    return result;
  }

  /**
   * Ends a block that will not run, and all inside it.
   *
   * @param awaited false inside a loop that made no pass, where nobody can be waiting
   */
  private void mark(
      Step step,
      Frame frame,
      boolean awaited,
      Status status,
      @Nullable String reason,
      Result result) {
    Checkpoint checkpoint = earlier.getOrDefault(
        frame.stepOf(step), Checkpoint.waiting(frame.stepOf(step), step.type()));
    if (!job.isAbandoned() && !checkpoint.status().hasEnded()) {
      journal.note(checkpoint.ended(status, reason, clock.instant()));
    }
    step.children()
        .forEach(child -> mark(child, frame, awaited && !step.repeats(), status, reason, result));
    if (awaited) {
      frame.slot(step.name()).complete(result);
    }
  }
}
