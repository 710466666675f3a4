package dev.rondo.conversations;

import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.tooLarge;
import static java.util.Objects.requireNonNull;

import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.tools.Caller;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import dev.rondo.tools.ToolRunner;
import dev.rondo.work.Cancelled;
import dev.rondo.work.Job;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes the tool calls of one turn to their ends, or to where they wait for a person. Calls that
 * change nothing run at the same time; the others run one by one, in the model's order. A bad call
 * ends with an error for the model, and only a loop ends the request.
 */
final class CallSettler {
  private static final int MAX_OUTPUT_CHARACTERS = 250_000;
  private static final int AT_ONCE = 8;

  private final Transcript transcript;
  private final Toolkit toolkit;
  private final ToolRunner runner;
  private final Supplier<Caller> caller;
  private final Job job;
  private final boolean detectsLoops;
  private final boolean dryRun;
  private final Clock clock;

  CallSettler(
      Transcript transcript,
      Toolkit toolkit,
      ToolRunner runner,
      Supplier<Caller> caller,
      Job job,
      boolean detectsLoops,
      boolean dryRun,
      Clock clock) {
    this.transcript = transcript;
    this.toolkit = toolkit;
    this.runner = runner;
    this.caller = caller;
    this.job = job;
    this.detectsLoops = detectsLoops;
    this.dryRun = dryRun;
    this.clock = clock;
  }

  /** Gives false when a call waits for a person. Those after it wait too. */
  boolean settle(List<Call> calls) {
    if (calls.stream().allMatch(Call::hasEnded)) {
      return true;
    }
    Caller who = caller.get();
    List<Call> reads = new ArrayList<>();
    for (Call call : calls) {
      if (call.input == null && !call.hasEnded()) {
        read(call);
      }
      if (call.hasEnded()) {
        continue;
      }
      if (!call.mutates && !call.tool.equals(AskUserQuestionTool.NAME)) {
        reads.add(call);
        continue;
      }
      runTogether(reads, who);
      reads.clear();
      if (!call.awaitsPerson()) {
        run(call, who);
      }
      if (call.awaitsPerson()) {
        return false;
      }
    }
    runTogether(reads, who);
    return true;
  }

  /** Works out the tool and its input from what the model wrote. */
  private void read(Call call) {
    try {
      Toolkit.Offer offer = toolkit.get(call.made.name());
      call.tool = offer.tool().name();
      call.integration = offer.integration();
      call.mutates = offer.tool().effect().mutates();
      Map<String, @Nullable Object> input = new LinkedHashMap<>(offer.defaults());
      arguments(call)
          .forEach((key, value) -> input.put(key, value == null ? input.get(key) : value));
      call.input = input;
    } catch (Failure e) {
      stopIfLooping(call);
      transcript.fail(call, e.code(), e.getMessage());
      return;
    }
    List<Call> twins = stopIfLooping(call);
    // Even a call that failed may have reached some of its recipients.
    if (call.mutates && !twins.stream().allMatch(Call::wasForbidden)) {
      transcript.fail(call, ErrorCode.CONFLICT, "It was not run a second time.");
    }
  }

  private static Map<String, @Nullable Object> arguments(Call call) {
    String written = call.made.arguments();
    return written.isBlank()
        ? Map.of()
        : Fields.of(Json.parse(written), "the tool's input").values();
  }

  /**
   * Warns of the first repeat of a call within a request, and stops at the second. Unless it sends
   * a message, a call is no repeat once something else has been changed, nor is a read after
   * feedback.
   *
   * @return the earlier calls that this one repeats
   */
  private List<Call> stopIfLooping(Call call) {
    List<Call> twins = new ArrayList<>();
    History request = transcript.history().request();
    List<Call> before = call.mutates ? request.calls() : request.callsSinceFeedback();
    for (Call earlier : detectsLoops ? before : List.<Call>of()) {
      if (earlier.number >= call.number) {
        break;
      }
      boolean sameInput = call.input == null
          ? earlier.made.arguments().equals(call.made.arguments())
          : call.input.equals(earlier.input);
      if (earlier.made.name().equals(call.made.name()) && sameInput) {
        twins.add(earlier);
      } else if (!call.sends() && earlier.mutates && earlier.stage == Call.Stage.SUCCEEDED) {
        twins.clear();
      }
    }
    if (twins.size() > 1) {
      throw conflict(
          "the agent was stopped for looping: it called %s with the same input three times.",
          call.made.name());
    }
    call.repeated = !twins.isEmpty();
    return twins;
  }

  private void runTogether(List<Call> calls, Caller who) {
    AtomicReference<@Nullable RuntimeException> broken = new AtomicReference<>();
    Semaphore room = new Semaphore(AT_ONCE);
    for (Call call : calls) {
      room.acquireUninterruptibly();
      Thread.startVirtualThread(() -> {
        try {
          run(call, who);
        } catch (RuntimeException e) {
          broken.compareAndSet(null, e);
        } finally {
          room.release();
        }
      });
    }
    room.acquireUninterruptibly(AT_ONCE);
    RuntimeException first = broken.get();
    if (first != null) {
      throw first;
    }
  }

  private void run(Call call, Caller who) {
    job.cancellation().check();
    try {
      Toolkit.Offer offer = toolkit.get(call.made.name());
      if (!Objects.equals(offer.integration(), call.integration)
          || !offer.tool().name().equals(call.tool)) {
        throw conflict("your tools were changed while this call waited, so it was not run.");
      }
      if (call.stage == Call.Stage.RUNNING && offer.tool().effect() == Tool.Effect.EACH_TIME) {
        throw conflict(
            "a restart interrupted this call, and it may or may not have taken effect. Check before you make it again.");
      }
      call.startedAt = clock.instant();
      if (call.tool.equals(Toolkit.SUBMIT_RESULT)) {
        offer.tool().schema().check(requireNonNull(call.input));
        transcript.succeed(call, Map.of("submitted", true));
      } else if (call.tool.equals(AskUserQuestionTool.NAME)) {
        pause(call, Call.Stage.AWAITING_ANSWER, who);
      } else if (offer.needsApproval()
          && call.stage == Call.Stage.QUEUED
          && !dryRun
          && !isApproved(call, who)) {
        pause(call, Call.Stage.AWAITING_APPROVAL, who);
      } else {
        call.stage = Call.Stage.RUNNING;
        transcript.save(call);
        Map<String, @Nullable Object> output = new LinkedHashMap<>(invoke(call, who, dryRun));
        if (dryRun && call.mutates) {
          output.put("dry_run", true);
        }
        transcript.succeed(call, fitting(output));
      }
    } catch (DatabaseUnavailable e) {
      throw e;
    } catch (Failure e) {
      if (job.isAbandoned()) {
        throw new Cancelled();
      }
      transcript.fail(call, e.code(), e.getMessage());
    }
  }

  /**
   * An approval is of what was shown. If that has changed since, say a group's members, it is void.
   */
  private boolean isApproved(Call call, Caller who) {
    return call.decidedBy != null
        && (call.preview == null || call.preview.equals(invoke(call, who, true)));
  }

  private void pause(Call call, Call.Stage stage, Caller who) {
    call.preview = invoke(call, who, true);
    call.decidedBy = null;
    call.stage = stage;
    transcript.save(call);
  }

  private Map<String, @Nullable Object> invoke(Call call, Caller who, boolean dry) {
    Sender sender = new Sender(
        job.lease(), String.valueOf(call.number), dry, job.cancellation(), () -> {}, who.reach());
    return runner.run(
        call.tool, requireNonNull(call.input), new ToolContext(who, call.integration, sender));
  }

  private static Map<String, @Nullable Object> fitting(Map<String, @Nullable Object> output) {
    if (Json.write(output).length() > MAX_OUTPUT_CHARACTERS) {
      throw tooLarge(
          "the call went through, but its result has more than %,d characters. Ask for less.",
          MAX_OUTPUT_CHARACTERS);
    }
    return output;
  }
}
