package dev.rondo.deliveries;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancelled;
import dev.rondo.work.LeaseLost;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final Terms ONCE = new Terms("test", 2, Recovery.NONE);
  private static final Map<String, Object> RECEIPT =
      Map.of("total", new BigDecimal("1909198862420847982.50"));

  @AutoClose
  private static final TestLedger test = new TestLedger();

  private final Ledger ledger = test.ledger;
  private final Sender sender = test.start();
  private final List<String> keys = new ArrayList<>();

  @Test
  void theIntentIsCommittedAfterTheCheckpointAndBeforeTheSend() {
    List<List<String>> seen = new ArrayList<>();
    Sender watched = new Sender(
        sender.lease(),
        "step",
        false,
        sender.cancellation(),
        () -> seen.add(test.entries(sender)),
        null);
    ledger.deliver(watched, ONCE, "a", key -> {
      seen.add(test.entries(sender));
      return RECEIPT;
    });
    assertThat(seen).containsExactly(List.of(), List.of("a sending"));
    assertThat(test.entries(sender)).containsExactly("a sent");
  }

  @Test
  void aResumedStepGetsTheStoredReceipt() {
    ledger.deliver(sender, ONCE, "a", this::succeed);
    assertThat(ledger.deliver(test.resume(sender), ONCE, "a", this::succeed)).contains(RECEIPT);
    assertThat(keys).hasSize(1);
  }

  @Test
  void aRefusalIsNeitherRetriedNorResent() {
    assertThatThrownBy(() -> ledger.deliver(sender, ONCE, "a", failing(badInput("no."))))
        .hasMessage("no.");
    assertThatThrownBy(() -> ledger.deliver(test.resume(sender), ONCE, "a", this::succeed))
        .hasMessage("no.");
    assertThat(keys).hasSize(1);
  }

  @Test
  void setbacksAreRetriedWithGrowingPausesAndOneKey() {
    assertThatThrownBy(() -> ledger.deliver(sender, ONCE, "a", failing(Setback.passing("busy."))))
        .hasMessage("busy. Rondo tried 3 times.");
    assertThat(test.pauses).extracting(Duration::toSeconds).containsExactly(1L, 2L);
    assertThat(keys).hasSize(3).containsOnly(keys.getFirst());
    assertThat(test.entries(sender)).containsExactly("a failed");
  }

  @Test
  void aPauseThatIsTooLongIsNotWaitedFor() {
    Setback later = Setback.passing(ErrorCode.RATE_LIMITED, "busy.", Duration.ofHours(1));
    assertThatThrownBy(() -> ledger.deliver(sender, ONCE, "a", failing(later)))
        .hasMessageContaining("a pause of 3,600 s");
    assertThat(keys).hasSize(1);
  }

  @Test
  void whatCannotBeAskedAboutBecomesUnknown() {
    Sender resumed = dieWhileSending();
    assertThatThrownBy(() -> ledger.deliver(resumed, ONCE, "a", this::succeed))
        .hasMessageContaining("may or may not have taken effect");
    assertThat(keys).hasSize(1);
    assertThat(test.entries(sender)).containsExactly("a unknown");
  }

  @Test
  void whatCanBeRepeatedIsRepeatedUnderItsKey() {
    assertThat(ledger.deliver(
            dieWhileSending(), new Terms("test", 0, Recovery.REPEAT), "a", this::succeed))
        .contains(RECEIPT);
    ledger.deliver(test.start(), ONCE, "a", this::succeed);
    assertThat(keys.get(1)).isEqualTo(keys.get(0)).isNotEqualTo(keys.get(2));
  }

  @Test
  void aRefusedRepeatLeavesTheDoubt() {
    Sender resumed = dieWhileSending();
    Terms terms = new Terms("test", 2, Recovery.REPEAT);
    assertThatThrownBy(() -> ledger.deliver(resumed, terms, "a", failing(badInput("it exists."))))
        .hasMessageStartingWith("it exists. It may or may not have taken effect");
    assertThat(keys).hasSize(2);
    assertThat(test.entries(sender)).containsExactly("a unknown");
  }

  @Test
  void whatIsFoundIsNotSentAgain() {
    Recovery.Search search =
        (key, since) -> Optional.of(RECEIPT).filter(receipt -> keys.contains(key));
    assertThat(ledger.deliver(dieWhileSending(), new Terms("test", 0, search), "a", this::succeed))
        .contains(RECEIPT);
    assertThat(keys).hasSize(1);
    assertThat(test.entries(sender)).containsExactly("a sent");
  }

  @Test
  void aStepThatStoppedBetweenAttemptsGoesOnWithThoseStillDue() {
    List<List<String>> attempts = new ArrayList<>();
    assertThatThrownBy(() -> ledger.broadcast(sender, ONCE, List.of("a", "b"), (due, key) -> {
          sender.cancellation().cancel();
          return Map.of("b", Setback.passing("busy."));
        }))
        .isInstanceOf(Cancelled.class);
    assertThat(test.entries(sender)).containsExactly("a sent", "b failed");

    ledger.broadcast(test.resume(sender), ONCE, List.of("a", "b", "c"), (due, key) -> {
      attempts.add(due);
      return Map.of();
    });
    assertThat(attempts).containsExactly(List.of("b", "c"));
    assertThat(test.entries(sender)).containsExactly("a sent", "b sent", "c sent");
  }

  @Test
  void aSuccessIsRecordedThoughTheRunWasCancelledMeanwhile() {
    ledger.deliver(sender, ONCE, "a", key -> {
      sender.cancellation().cancel();
      return RECEIPT;
    });
    assertThatThrownBy(() -> ledger.deliver(sender, ONCE, "b", this::succeed))
        .isInstanceOf(Cancelled.class);
    assertThat(test.entries(sender)).containsExactly("a sent");
  }

  @Test
  void aWorkerThatLostItsLeaseSendsNothing() {
    test.resume(sender);
    assertThatThrownBy(() -> ledger.deliver(sender, ONCE, "a", this::succeed))
        .isInstanceOf(LeaseLost.class);
    assertThat(keys).isEmpty();
  }

  @Test
  void aDryRunSendsAndRecordsNothing() {
    Sender dry = test.startDry();
    assertThat(ledger.deliver(dry, ONCE, "a", this::succeed)).isEmpty();
    assertThat(keys).isEmpty();
    assertThat(test.entries(dry)).isEmpty();
  }

  @Test
  void entriesArePagedAndGoWithTheirRun() {
    ledger.broadcast(sender, ONCE, List.of("c", "a", "b"), (due, key) -> Map.of());
    Page<DeliveryEntry> first = ledger.list(sender.lease().id(), new Paging(2, ""));
    String after = new String(Base64.getUrlDecoder().decode(first.nextCursor()), UTF_8);
    assertThat(first.items()).extracting(DeliveryEntry::recipient).containsExactly("c", "a");
    assertThat(ledger.list(sender.lease().id(), new Paging(2, after)).items())
        .extracting(DeliveryEntry::recipient)
        .containsExactly("b");

    test.db.update("delete from runs where id = $1", sender.lease().id());
    assertThat(test.entries(sender)).isEmpty();
  }

  /** The send happens, and the run is taken over before its outcome is recorded. */
  private Sender dieWhileSending() {
    AtomicReference<Sender> resumed = new AtomicReference<>();
    assertThatThrownBy(() -> ledger.deliver(sender, ONCE, "a", key -> {
          resumed.set(test.resume(sender));
          return succeed(key);
        }))
        .isInstanceOf(LeaseLost.class);
    return resumed.get();
  }

  private Map<String, Object> succeed(String key) {
    keys.add(key);
    return RECEIPT;
  }

  private Delivery failing(Failure failure) {
    return key -> {
      keys.add(key);
      throw failure;
    };
  }
}
