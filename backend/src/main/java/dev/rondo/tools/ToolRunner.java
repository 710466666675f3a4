package dev.rondo.tools;

import dev.rondo.bus.Address;
import dev.rondo.bus.Bus;
import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import dev.rondo.formats.ValueCodec;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Lease;
import dev.rondo.work.LeaseLost;
import io.vertx.core.Future;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Has the {@link SkillVerticle} run a tool, and waits for it. */
public final class ToolRunner {
  /** @param input encoded, so that its values stay exact */
  record Call(
      UUID id,
      String tool,
      String input,
      Caller caller,
      @Nullable String integration,
      Lease lease,
      String step,
      boolean dryRun) {}

  /** Has an output, or an error, or neither when the call was cut short and may be made again. */
  record Answer(@Nullable String output, @Nullable ErrorReport error) {}

  record Stop(UUID id) {}

  static final Address<Call> CALLS = new Address<>("tools.call", Call.class);
  static final Address<Answer> ANSWERS = new Address<>("tools.answer", Answer.class);
  static final Address<Stop> STOPS = new Address<>("tools.stop", Stop.class);

  private final Bus bus;

  public ToolRunner(Bus bus) {
    this.bus = bus;
  }

  /**
   * @throws Failure as the tool threw it
   * @throws Cancelled if the work was asked to stop
   * @throws LeaseLost if the work must be left to its next worker
   */
  public Map<String, @Nullable Object> run(
      String tool, Map<String, @Nullable Object> input, ToolContext context) {
    Sender sender = context.sender();
    sender.cancellation().check();
    Call call = new Call(
        UUID.randomUUID(),
        tool,
        ValueCodec.encode(input),
        context.caller(),
        context.lockedIntegration(),
        sender.lease(),
        sender.step(),
        sender.dryRun());
    Future<Answer> pending = bus.ask(CALLS, call, ANSWERS);
    Answer answer;
    try (Cancellation.Registration ignored =
        sender.cancellation().onCancel(() -> bus.publish(STOPS, new Stop(call.id())))) {
      answer = pending.otherwise(new Answer(null, null)).await();
    }
    if (answer.output() != null) {
      return ValueCodec.decodeMap(answer.output());
    }
    if (answer.error() != null) {
      throw new Failure(answer.error().code(), answer.error().message());
    }
    sender.cancellation().check();
    throw new LeaseLost();
  }
}
