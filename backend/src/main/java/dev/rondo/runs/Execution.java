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
import dev.rondo.templates.BlockValue;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.work.Cancelled;
import dev.rondo.work.Job;
import dev.rondo.work.LeaseLost;
import dev.rondo.work.Suspended;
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
import java.util.stream.Stream;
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
  private final Outcomes outcomes;
  private final Clock clock;
  private final Map<String, @Nullable Object> parameters;
  private final AtomicInteger stepsInLoops = new AtomicInteger();

  Execution(
      Run run, CompiledReport report, Job job, Journal journal, Outcomes outcomes, Clock clock) {
    this.run = run;
    this.report = report;
    this.job = job;
    this.journal = journal;
    this.outcomes = outcomes;
    this.clock = clock.withZone(report.zone());
    this.parameters = run.parameters();
  }

  /** Returns when no block can do any more. */
  void walk(BlockValue aboutRun) {
    runAll(report.steps(), Frame.top(report.steps(), report.variables(parameters, aboutRun)));
  }

  private List<Result> runAll(List<Step> steps, Frame frame) {
    for (Step step : steps) {
      Thread.startVirtualThread(() -> frame.slot(step.name()).complete(outcomeOf(step, frame)));
    }
    return steps.stream().map(step -> frame.slot(step.name()).result().join()).toList();
  }

  /** Never throws: other blocks are waiting for the answer. */
  private Result outcomeOf(Step step, Frame frame) {
    Checkpoint checkpoint = outcomes.checkpoint(step, frame);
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
      checkpoint = outcomes.whole(checkpoint);
      Output output = checkpoint.output();
      if (output == null) {
        offerStatement(step, frame, scope);
        ErrorReport failedBefore = checkpoint.error();
        if (failedBefore != null) {
          return outcomes.fail(step, frame, checkpoint, failedBefore);
        }
        journal.keepUp();
        job.cancellation().check();
        checkpoint = checkpoint.started(clock.instant());
        outcomes.progress(checkpoint);
        Sender sender = new Sender(
            job.lease(),
            checkpoint.step(),
            run.dryRun(),
            job.cancellation(),
            journal::flush,
            run.reach());
        output = step.block().run(new BlockContext(scope, parameters, sender, outputs));
        checkpoint = checkpoint.with(output);
      }
      return conclude(step, frame, checkpoint, output, scope);
    } catch (LeaseLost | DatabaseUnavailable e) {
      job.abandon();
      return outcomes.stop(step, frame, checkpoint);
    } catch (Cancelled e) {
      return outcomes.stop(step, frame, checkpoint);
    } catch (Suspended e) {
      return outcomes.suspend(step, frame, checkpoint);
    } catch (Failure e) {
      // What fails while it is being handed back has failed of that, and must run again.
      return job.isAbandoned()
          ? outcomes.stop(step, frame, checkpoint)
          : outcomes.fail(step, frame, checkpoint, located(checkpoint, e));
    } catch (Throwable e) {
      log.error("Block {} of run {} failed", checkpoint.step(), run.id(), e);
      return outcomes.fail(
          step,
          frame,
          checkpoint,
          located(checkpoint, new Failure(ErrorCode.INTERNAL, ErrorReport.INTERNAL.message())));
    }
  }

  /** Ends a block that has its output, from now or from an earlier attempt. */
  private Result conclude(
      Step step, Frame frame, Checkpoint checkpoint, Output output, Scope scope) {
    Block.Shortfall shortfall = step.block().shortfall(output).orElse(null);
    if (shortfall != null) {
      ErrorReport error = located(checkpoint, shortfall.failure());
      return shortfall.failsRun()
          ? outcomes.fail(step, frame, checkpoint, error)
          : outcomes.withhold(checkpoint, error);
    }
    Result ready = new Result.Ready(step.block().value(output, scope), output);
    if (step.block() instanceof Block.Container container) {
      return runInside(step, frame, checkpoint, container.passes(output), container.concurrency())
          .orElse(ready);
    }
    outcomes.succeed(checkpoint);
    return ready;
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
      String reason = switch (result) {
        case Result.Ready ready -> null;
        case Result.NotTaken notTaken ->
          dependency.optional() ? null : "It needs \"%s\", which did not run.".formatted(name);
        case Result.Failed failed ->
          "It depends on \"%s\", which failed.".formatted(failed.cause());
        case Result.Withheld withheld ->
          "\"%s\" failed, and is set to skip destinations.".formatted(withheld.cause());
        case Result.Stopped stopped -> throw new Cancelled();
      };
      if (reason != null) {
        return Optional.of(outcomes.skip(step, frame, reason, result));
      }
      if (result instanceof Result.Ready ready) {
        if (!frame.hides(name)) {
          variables.put(name, ready.value());
        }
        if (ready.output() != null) {
          outputs.put(name, ready.output());
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Lets the blocks that only compose this one's statement go ahead without waiting for its rows.
   */
  private void offerStatement(Step step, Frame frame, Scope scope) {
    if (step.composed() && step.block() instanceof Block.Composable composable) {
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
    outcomes.progress(checkpoint);
    step.branches().forEach((key, children) -> {
      if (passes.stream().noneMatch(pass -> pass.branch().equals(key))) {
        outcomes.leaveOut(step, children, frame);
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
    trouble.ifPresentOrElse(
        worst -> outcomes.endTroubled(step, checkpoint, worst, troubles.size(), passes.size()),
        () -> outcomes.succeed(checkpoint));
    return trouble;
  }

  private static Optional<Result> worst(Collection<Result> results) {
    return Stream.of(Result.Stopped.class, Result.Failed.class, Result.Withheld.class)
        .flatMap(trouble -> results.stream().filter(trouble::isInstance))
        .findFirst();
  }

  private static ErrorReport located(Checkpoint checkpoint, Failure failure) {
    return new ErrorReport(failure.code(), SettingFailure.inBlock(checkpoint.step(), failure));
  }
}
