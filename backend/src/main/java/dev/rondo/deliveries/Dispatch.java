package dev.rondo.deliveries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancelled;
import dev.rondo.work.LeaseLost;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;

/** Takes one delivery from its recorded intent to its recorded outcomes. */
final class Dispatch {
  /** Sends once to the given recipients, and says how each fared. */
  interface Attempt {
    Function<String, Outcome> send(List<String> recipients, String key);
  }

  private static final int SEARCH_RETRIES = 3;

  private final Entries entries;
  private final Backoff backoff;
  private final Sender sender;
  private final Terms terms;
  private final String key;
  private final Instant began;
  private final Map<String, Outcome> outcomes;
  private final Map<String, Outcome> unrecorded = new LinkedHashMap<>();

  /** Recipients whose repeat was refused. The doubt stays, and another repeat would not help. */
  private final Set<String> refused = new HashSet<>();

  /** Records the intent. */
  Dispatch(
      Entries entries,
      Backoff backoff,
      Sender sender,
      Terms terms,
      List<String> recipients,
      Instant now) {
    this.entries = entries;
    this.backoff = backoff;
    this.sender = sender;
    this.terms = terms;
    this.key = UUID.nameUUIDFromBytes(
            (sender.lease().id() + "\n" + sender.step() + "\n" + recipients).getBytes(UTF_8))
        .toString();
    this.began = now;
    this.outcomes = entries.open(sender, terms.kind(), recipients);
  }

  /** Gives each recipient's final outcome. Whatever ends it early, what is known gets recorded. */
  Map<String, Outcome> run(Attempt attempt) {
    try {
      persist(attempt);
    } catch (LeaseLost | DatabaseUnavailable e) {
      throw e;
    } catch (RuntimeException e) {
      having(outcome -> outcome instanceof Outcome.Due)
          .forEach(recipient -> note(recipient, outcome(recipient)));
      record(true);
      throw e;
    }
    record(true);
    if (!having(outcome -> outcome instanceof Outcome.Unknown).isEmpty()) {
      sender.cancellation().check();
    }
    return outcomes;
  }

  private void persist(Attempt attempt) {
    // Doubts from before a restart are noted again, so that they stop showing as under way.
    having(outcome -> outcome instanceof Outcome.Unknown)
        .forEach(recipient -> note(recipient, outcome(recipient)));
    search();
    int attempts = 0;
    for (List<String> due = due(); !due.isEmpty(); due = due()) {
      if (attempts > 0) {
        sender.cancellation().check();
      }
      List<Failure> failures = due.stream()
          .map(this::outcome)
          .map(Outcome::failure)
          .filter(Objects::nonNull)
          .toList();
      if (attempts > terms.retries() || !failures.stream().allMatch(Backoff::isWorthWaitingFor)) {
        giveUp(due, attempts);
        return;
      }
      if (attempts > 0) {
        record(false);
        backoff.pause(sender.cancellation(), attempts, failures);
      }
      if (!failures.isEmpty()) {
        entries.reopen(sender, due);
      }
      send(attempt, due);
      attempts++;
      search();
    }
  }

  private void send(Attempt attempt, List<String> recipients) {
    Function<String, Outcome> fared;
    try {
      fared = attempt.send(recipients, key);
    } catch (DatabaseUnavailable e) {
      throw e;
    } catch (Failure failure) {
      fared = recipient -> Outcome.of(failure, began);
    } catch (RuntimeException e) {
      Failure stopped = Setback.inDoubt(
          e instanceof Cancelled
              ? "It was cancelled while being sent."
              : "Rondo failed while sending.");
      recipients.forEach(recipient -> note(recipient, new Outcome.Unknown(stopped, began)));
      throw e;
    }
    for (String recipient : recipients) {
      Outcome latest = fared.apply(recipient);
      Failure failure = latest.failure();
      // A repeat that is put off or refused says nothing about the attempt before it.
      note(
          recipient,
          failure != null && outcome(recipient) instanceof Outcome.Unknown doubt
              ? new Outcome.Unknown(failure, doubt.since())
              : latest);
      if (latest instanceof Outcome.Failed) {
        refused.add(recipient);
      }
    }
  }

  /** Settles doubts by asking the other side, where it can be asked. */
  private void search() {
    if (!(terms.recovery() instanceof Recovery.Search search)) {
      return;
    }
    for (String recipient : having(outcome -> outcome instanceof Outcome.Unknown)) {
      Outcome.Unknown doubt = (Outcome.Unknown) outcome(recipient);
      // What is still being processed there should have landed before it is looked for.
      backoff.pause(sender.cancellation(), 2, List.of());
      try {
        note(
            recipient,
            backoff
                .read(sender.cancellation(), SEARCH_RETRIES, () -> search.find(key, doubt.since()))
                .<Outcome>map(Outcome.Sent::new)
                .orElse(new Outcome.Due(doubt.failure())));
      } catch (DatabaseUnavailable e) {
        throw e;
      } catch (Failure failure) {
        String both =
            doubt.failure().getMessage() + " Looking for it failed: " + failure.getMessage();
        note(recipient, new Outcome.Unknown(Setback.inDoubt(both), doubt.since()));
      }
    }
  }

  private void giveUp(List<String> recipients, int attempts) {
    for (String recipient : recipients) {
      Failure last = Backoff.givenUp(requireNonNull(outcome(recipient).failure()), attempts);
      note(
          recipient,
          outcome(recipient) instanceof Outcome.Unknown doubt
              ? new Outcome.Unknown(last, doubt.since())
              : new Outcome.Failed(last));
    }
  }

  private List<String> due() {
    return having(this::maySend).stream()
        .filter(recipient -> !refused.contains(recipient))
        .toList();
  }

  private boolean maySend(Outcome outcome) {
    return outcome instanceof Outcome.Intended
        || outcome instanceof Outcome.Due
        || (outcome instanceof Outcome.Unknown && terms.recovery() instanceof Recovery.Repeat);
  }

  private List<String> having(Predicate<Outcome> test) {
    return outcomes.keySet().stream()
        .filter(recipient -> test.test(outcome(recipient)))
        .toList();
  }

  private Outcome outcome(String recipient) {
    return requireNonNull(outcomes.get(recipient));
  }

  private void note(String recipient, Outcome outcome) {
    outcomes.put(recipient, outcome);
    unrecorded.put(recipient, outcome);
  }

  private void record(boolean stopping) {
    if (!unrecorded.isEmpty()) {
      entries.record(sender, unrecorded, stopping);
      unrecorded.clear();
    }
  }
}
