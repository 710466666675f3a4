package dev.rondo.runs;

import static java.util.Objects.requireNonNull;

import dev.rondo.errors.ErrorReport;
import dev.rondo.reports.Step;
import dev.rondo.work.Job;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Records how the blocks of one run end, and from that how the run does. */
final class Outcomes {
  private final Job job;
  private final Journal journal;
  private final Map<String, StoredBlock> earlier;
  private final Clock clock;
  private final AtomicReference<@Nullable ErrorReport> firstError = new AtomicReference<>();
  private volatile boolean stoppedShort;
  private volatile boolean suspended;

  /** @param earlier the checkpoints of earlier attempts, by step */
  Outcomes(Job job, Journal journal, Map<String, StoredBlock> earlier, Clock clock) {
    this.job = job;
    this.journal = journal;
    this.earlier = earlier;
    this.clock = clock;
  }

  /** A cancellation that came too late to stop anything does not count. */
  Status status() {
    if (stoppedShort) {
      return suspended ? Status.WAITING : Status.CANCELLED;
    }
    return firstError.get() == null ? Status.SUCCEEDED : Status.FAILED;
  }

  @Nullable
  ErrorReport error() {
    return firstError.get();
  }

  /** What an earlier attempt left of the block, or a fresh checkpoint. */
  Checkpoint checkpoint(Step step, Frame frame) {
    StoredBlock stored = earlier.get(frame.stepOf(step));
    return stored == null
        ? Checkpoint.waiting(frame.stepOf(step), step.type())
        : stored.checkpoint();
  }

  /** The checkpoint with its output, even if that was too much to read with the others. */
  Checkpoint whole(Checkpoint checkpoint) {
    StoredBlock stored = earlier.get(checkpoint.step());
    return stored != null && stored.leftOut() ? journal.read(checkpoint.step()) : checkpoint;
  }

  /** Notes how far a block has come, unless an earlier attempt has already ended it. */
  void progress(Checkpoint checkpoint) {
    if (!checkpoint.status().hasEnded()) {
      journal.note(checkpoint);
    }
  }

  void succeed(Checkpoint checkpoint) {
    end(checkpoint, Status.SUCCEEDED, null);
  }

  Result fail(Step step, Frame frame, Checkpoint checkpoint, ErrorReport error) {
    firstError.compareAndSet(null, error);
    noteFailure(checkpoint, error);
    return passOver(
        step,
        frame,
        Status.SKIPPED,
        "It is inside \"%s\", which failed.".formatted(step.name()),
        new Result.Failed(checkpoint.step()));
  }

  /**
   * A failure that the report allows for: the run goes on without the blocks that needed this one.
   */
  Result withhold(Checkpoint checkpoint, ErrorReport error) {
    noteFailure(checkpoint, error);
    return new Result.Withheld(checkpoint.step());
  }

  Result stop(Step step, Frame frame, Checkpoint checkpoint) {
    stoppedShort = true;
    end(checkpoint, Status.CANCELLED, null);
    return passOver(step, frame, Status.CANCELLED, null, new Result.Stopped());
  }

  Result suspend(Step step, Frame frame, Checkpoint checkpoint) {
    suspended = true;
    journal.note(checkpoint.suspended());
    return stop(step, frame, checkpoint);
  }

  Result skip(Step step, Frame frame, String reason, Result result) {
    mark(step, frame, true, Status.SKIPPED, reason, result);
    return result;
  }

  /** Skips the blocks of a branch that a container does not go through. */
  void leaveOut(Step container, List<Step> branch, Frame frame) {
    String reason = (container.repeats()
            ? "\"%s\" had no entries."
            : "\"%s\" took its other branch.")
        .formatted(container.name());
    branch.forEach(child ->
        mark(child, frame, !container.repeats(), Status.SKIPPED, reason, new Result.NotTaken()));
  }

  /** Ends a container in which something failed or was stopped. */
  void endTroubled(Step step, Checkpoint checkpoint, Result trouble, int troubled, int passes) {
    if (trouble instanceof Result.Failed failed) {
      String what = step.repeats()
          ? "%,d of %,d entries did not finish".formatted(troubled, passes)
          : "a block inside it did not finish";
      noteFailure(
          checkpoint,
          new ErrorReport(
              requireNonNull(firstError.get()).code(),
              "%s: %s, because \"%s\" failed.".formatted(checkpoint.step(), what, failed.cause())));
    } else if (trouble instanceof Result.Withheld) {
      succeed(checkpoint);
    } else {
      stoppedShort = true;
      end(checkpoint, Status.CANCELLED, null);
    }
  }

  private void noteFailure(Checkpoint checkpoint, ErrorReport error) {
    if (checkpoint.status() != Status.FAILED) {
      journal.note(checkpoint.failed(error, clock.instant()));
    }
  }

  /** A run that will be resumed has cancelled nothing: its unfinished blocks stay as they are. */
  private void end(Checkpoint checkpoint, Status status, @Nullable String reason) {
    boolean resumes = status == Status.CANCELLED && (suspended || job.isAbandoned());
    if (!resumes && !checkpoint.status().hasEnded()) {
      journal.note(checkpoint.ended(status, reason, clock.instant()));
    }
  }

  private Result passOver(
      Step step, Frame frame, Status status, @Nullable String reason, Result result) {
    step.children().forEach(child -> mark(child, frame, !step.repeats(), status, reason, result));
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
    end(checkpoint(step, frame), status, reason);
    step.children()
        .forEach(child -> mark(child, frame, awaited && !step.repeats(), status, reason, result));
    if (awaited) {
      frame.slot(step.name()).complete(result);
    }
  }
}
