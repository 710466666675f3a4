package dev.rondo.conversations;

import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.work.Cancellation;
import java.util.List;
import java.util.function.Supplier;

/**
 * The agent loop for one request. What happens next follows from the stored history alone, so after
 * a restart or a wait of days it goes on where it stopped, with its turns and retries counted.
 */
final class Exchange {
  private static final int VERIFICATION_RETRIES = 2;

  private final Transcript transcript;
  private final CallSettler settler;
  private final Supplier<Thinker> thinkers;
  private final Verifier verifier;
  private final Kind kind;
  private final int maxTurns;

  /**
   * @param thinkers asked when the model is first needed, so an approved call runs even if the
   *     model has gone
   */
  Exchange(
      Transcript transcript,
      CallSettler settler,
      Supplier<Thinker> thinkers,
      Verifier verifier,
      Kind kind,
      int maxTurns) {
    this.transcript = transcript;
    this.settler = settler;
    this.thinkers = thinkers;
    this.verifier = verifier;
    this.kind = kind;
    this.maxTurns = maxTurns;
  }

  /**
   * Works until the request is answered, or until a person is needed, which gives false.
   *
   * @throws Failure when the request cannot be finished
   */
  boolean complete(LiveText live, Cancellation cancellation) {
    History history = transcript.history();
    Thinker thinker = null;
    while (true) {
      cancellation.check();
      Entry last = history.last().orElseThrow();
      if (last.speaker() == Entry.Speaker.ASSISTANT) {
        List<Call> calls = history.callsOf(last);
        if (!settler.settle(calls)) {
          return false;
        }
        if ((calls.isEmpty() || onlySubmitsAgain(calls)) && !sentBack()) {
          return true;
        }
      }
      if (history.request().by(Entry.Speaker.ASSISTANT).size() >= maxTurns) {
        throw tooLarge(
            "the agent used all its %d turns without finishing. Narrow the request, or raise the agent's turn limit.",
            maxTurns);
      }
      thinker = thinker == null ? thinkers.get() : thinker;
      thinker.think(live);
    }
  }

  /** A model that hands in its result twice running has nothing more to say. */
  private boolean onlySubmitsAgain(List<Call> calls) {
    List<Call> recent = transcript.history().request().callsSinceFeedback();
    return calls.stream().allMatch(call -> call.succeededAs(Toolkit.SUBMIT_RESULT))
        && recent.stream()
                .filter(call -> call.succeededAs(Toolkit.SUBMIT_RESULT))
                .count()
            > calls.size();
  }

  /**
   * A person is warned of an answer that still fails. A report has nobody to warn, so there it is a
   * failure.
   */
  private boolean sentBack() {
    List<String> faults = verifier.faults(transcript.history());
    if (faults.isEmpty()) {
      return false;
    }
    String found = String.join("\n", faults);
    if (transcript.history().request().by(Entry.Speaker.FEEDBACK).size() < VERIFICATION_RETRIES) {
      transcript.addFeedback(
          "That answer did not pass verification. Mend this, then give the whole answer again.\n"
              + found);
      return true;
    }
    if (kind != Kind.CHAT) {
      throw conflict(
          "the agent's answer still failed verification after %d retries. %s",
          VERIFICATION_RETRIES, found);
    }
    transcript.addNotice(
        "This answer could not be verified, so check it before you rely on it. " + found);
    return false;
  }
}
