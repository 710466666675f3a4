package dev.rondo.deliveries;

import static java.util.Objects.requireNonNull;

import dev.rondo.db.Sql;
import dev.rondo.errors.Failure;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one way out for anything that has an effect elsewhere. It commits the intent before sending
 * and the outcome after, for each recipient, so work that is resumed gets the earlier outcome and
 * does not send again. A step must name its recipients the same way each time it runs.
 */
public final class Ledger {
  private static final int NAMED_IN_ERROR = 5;

  private final Entries entries;
  private final InstantSource clock;
  private final Backoff backoff;
  private final Allowlist allowlist;

  public Ledger(Sql db, InstantSource clock, Backoff backoff, Directory directory) {
    this.allowlist = new Allowlist(directory);
    this.entries = new Entries(db, clock);
    this.clock = clock;
    this.backoff = backoff;
  }

  /**
   * Sends to one recipient.
   *
   * @param recipient is shown in the list of deliveries, so it holds no secret
   * @return the receipt, or nothing in a dry run
   * @throws Failure when it did not arrive, or nobody knows whether it did
   */
  public Optional<Map<String, @Nullable Object>> deliver(
      Sender sender, Terms terms, String recipient, Delivery delivery) {
    if (sender.dryRun()) {
      return Optional.empty();
    }
    Outcome outcome = requireNonNull(dispatch(sender, terms, List.of(recipient), (due, key) -> {
          Outcome sent = new Outcome.Sent(delivery.send(key));
          return anyone -> sent;
        })
        .get(recipient));
    if (outcome instanceof Outcome.Sent sent) {
      return Optional.of(sent.receipt());
    }
    throw failure(outcome);
  }

  /**
   * Sends to several recipients. One's failure does not keep it from the others.
   *
   * @throws Failure naming those who did not get it, or may not have
   */
  public void broadcast(Sender sender, Terms terms, List<String> recipients, Broadcast broadcast) {
    if (sender.dryRun()) {
      return;
    }
    Instant now = clock.instant();
    Map<String, Outcome> outcomes = dispatch(sender, terms, recipients, (due, key) -> {
      Map<String, Failure> failures = broadcast.send(due, key);
      return recipient -> {
        Failure failure = failures.get(recipient);
        return failure == null ? new Outcome.Sent(Map.of()) : Outcome.of(failure, now);
      };
    });
    List<String> missed = outcomes.keySet().stream()
        .filter(recipient -> !(outcomes.get(recipient) instanceof Outcome.Sent))
        .toList();
    if (!missed.isEmpty()) {
      throw summary(outcomes, missed);
    }
  }

  /** The deliveries of a run or other work, oldest first. */
  public Page<DeliveryEntry> list(UUID owner, Paging paging) {
    return entries.list(owner, paging);
  }

  /** The pauses between attempts, for calls that change nothing and so need no record. */
  public Backoff backoff() {
    return backoff;
  }

  Allowlist allowlist() {
    return allowlist;
  }

  private Map<String, Outcome> dispatch(
      Sender sender, Terms terms, List<String> recipients, Dispatch.Attempt attempt) {
    sender.cancellation().check();
    sender.beforeSending().run();
    return new Dispatch(entries, backoff, sender, terms, recipients, clock.instant()).run(attempt);
  }

  private static Failure failure(Outcome outcome) {
    Failure failure = requireNonNull(outcome.failure());
    String advice = outcome instanceof Outcome.Unknown
        ? " It may or may not have taken effect, so check before you run this again."
        : "";
    return new Failure(failure.code(), failure.getMessage() + advice);
  }

  /** Says once for each reason whom it concerns. */
  private static Failure summary(Map<String, Outcome> outcomes, List<String> missed) {
    Function<String, Failure> failureOf =
        recipient -> failure(requireNonNull(outcomes.get(recipient)));
    Map<String, List<String>> byReason = missed.stream()
        .collect(Collectors.groupingBy(
            recipient -> failureOf.apply(recipient).getMessage(),
            LinkedHashMap::new,
            Collectors.toList()));
    StringJoiner message = new StringJoiner(" ");
    byReason.entrySet().stream()
        .limit(NAMED_IN_ERROR)
        .forEach(reason -> message.add(names(reason.getValue()) + ": " + reason.getKey()));
    if (byReason.size() > NAMED_IN_ERROR) {
      message.add("The list of deliveries has the other failures.");
    }
    if (missed.size() < outcomes.size()) {
      message.add("%d of %d recipients got it."
          .formatted(outcomes.size() - missed.size(), outcomes.size()));
    }
    return new Failure(failureOf.apply(missed.getFirst()).code(), message.toString());
  }

  private static String names(List<String> recipients) {
    int more = recipients.size() - NAMED_IN_ERROR;
    return more > 0
        ? String.join(", ", recipients.subList(0, NAMED_IN_ERROR)) + " and " + more + " more"
        : String.join(", ", recipients);
  }
}
