package dev.rondo.conversations;

import dev.rondo.bus.Bus;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.db.Sql;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import dev.rondo.runs.Runs;
import dev.rondo.work.Cancelled;
import dev.rondo.work.Job;
import dev.rondo.work.Lease;
import dev.rondo.work.LeaseLost;
import dev.rondo.work.Worker;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works on a claimed conversation until nothing is left to answer or a person is needed. */
public final class Conversationalist {
  private static final Logger log = LoggerFactory.getLogger(Conversationalist.class);
  private static final int AT_ONCE = 2_000;

  /** A conversation that keeps taking its process down must not do so for ever. */
  private static final int MAX_ATTEMPTS = 25;

  private final Database db;
  private final Bus bus;
  private final Exchanges exchanges;
  private final Runs runs;
  private final Clock clock;

  public Conversationalist(Database db, Bus bus, Exchanges exchanges, Runs runs, Clock clock) {
    this.db = db;
    this.bus = bus;
    this.exchanges = exchanges;
    this.runs = runs;
    this.clock = clock;
  }

  /** A worker for the conversation queue, not yet started. */
  Worker worker() {
    return new Worker(
        db, Conversation.TABLE, AT_ONCE, clock, (job, row) -> perform(job, Conversation.from(row)));
  }

  private void perform(Job job, Conversation conversation) {
    Instant began = clock.instant();
    Announcer announcer = new Announcer(bus, conversation.id());
    Transcript transcript =
        new Transcript(db, job.lease(), clock, () -> announcer.changed(State.RUNNING));
    LiveText live = new LiveText(announcer);
    if (conversation.attempts() > 1) {
      exchanges.takeOver(conversation, job.lease());
    }
    boolean waiting = false;
    try {
      waiting = !answerAll(conversation, transcript, live, job);
    } catch (LeaseLost | DatabaseUnavailable e) {
      throw e;
    } catch (RuntimeException e) {
      if (job.isAbandoned()) {
        return;
      }
      breakOff(conversation, transcript, live, e);
    }
    ErrorReport error = transcript.history().last().map(Entry::error).orElse(null);
    State state = waiting ? State.WAITING : error == null ? State.IDLE : State.FAILED;
    release(conversation, job.lease(), state, error, Duration.between(began, clock.instant()));
  }

  /** Answers the requests in the order in which they came. Gives false when a person is needed. */
  private boolean answerAll(
      Conversation conversation, Transcript transcript, LiveText live, Job job) {
    boolean underWay = isUnderWay(conversation, transcript.history());
    while (underWay || transcript.takeNextRequest()) {
      underWay = false;
      if (conversation.attempts() > MAX_ATTEMPTS) {
        throw new Failure(
            ErrorCode.INTERNAL,
            "this request was interrupted %d times, and will not be tried again."
                .formatted(MAX_ATTEMPTS));
      }
      job.cancellation().check();
      if (!exchanges.begin(conversation, transcript, job).complete(live, job.cancellation())) {
        return false;
      }
    }
    job.cancellation().check();
    return true;
  }

  /** A last answer has been through verification unless a worker died just after writing it. */
  private static boolean isUnderWay(Conversation conversation, History history) {
    return history
        .last()
        .filter(last -> switch (last.speaker()) {
          case ASSISTANT ->
            conversation.attempts() > 1 || !history.callsOf(last).isEmpty();
          case NOTICE -> false;
          case USER, FEEDBACK, SUMMARY -> true;
        })
        .isPresent();
  }

  /** Every call gets its result even now, since no vendor takes a history with one missing. */
  private static void breakOff(
      Conversation conversation, Transcript transcript, LiveText live, RuntimeException cause) {
    for (Call call : transcript.history().calls()) {
      if (!call.hasEnded()) {
        boolean inDoubt = call.mutates && call.stage == Call.Stage.RUNNING;
        transcript.fail(
            call,
            ErrorCode.CONFLICT,
            inDoubt
                ? "Stopped while it ran; it may or may not have taken effect."
                : "Stopped before it finished.");
      }
    }
    String unfinished = live.unfinished(transcript.history().entries().size());

    switch (cause) {
      case Cancelled stop
      when conversation.kind() == Kind.CHAT -> transcript.breakOff(unfinished, "Stopped.", null);
      case Cancelled stop ->
        transcript.breakOff(
            unfinished, "the agent was stopped before it finished.", ErrorCode.CONFLICT);
      case Failure failure -> transcript.breakOff(unfinished, failure.getMessage(), failure.code());
      default -> {
        log.error("Conversation {} failed", conversation.id(), cause);
        transcript.breakOff(unfinished, ErrorReport.INTERNAL.message(), ErrorCode.INTERNAL);
      }
    }
  }

  /**
   * Lets go, and queues it again at once if something has reached it that it has not dealt with.
   */
  private void release(
      Conversation conversation,
      Lease lease,
      State state,
      @Nullable ErrorReport error,
      Duration busy) {
    UUID run = conversation.runId();
    Function<Sql, State> letGo = sql -> sql.first(
            """
            update conversations set
              status = case
                when $3 = 'waiting' and signals <> $4 then 'queued'
                when $3 <> 'waiting' and kind = 'chat'
                  and (signals <> $4 or exists (select from messages where conversation_id = $1 and position is null)) then 'queued'
                else $3 end,
              cancel_requested = cancel_requested and $3 = 'waiting',
              error_code = $5, error_message = $6, busy_ms = busy_ms + $7, updated_at = $8, attempts = 0, lease_token = null, lease_until = null
            where id = $1 and lease_token = $2 returning status""",
            row -> Columns.constant(row, "status", State.class),
            lease.id(),
            lease.token(),
            state,
            conversation.signals(),
            error == null ? null : error.code(),
            error == null ? null : error.message(),
            busy.toMillis(),
            clock.instant())
        .orElseThrow(LeaseLost::new);
    State now = run == null
        ? letGo.apply(db)
        : db.inTransaction(tx -> {
          // The run's row first, as cancelling a run locks them in that order.
          runs.signal(tx, run);
          return letGo.apply(tx);
        });
    if (run != null) {
      runs.wake(run);
    }
    Conversations.tell(bus, conversation.id(), now);
  }
}
