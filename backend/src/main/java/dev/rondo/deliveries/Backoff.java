package dev.rondo.deliveries;

import dev.rondo.errors.Failure;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancellation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The pauses between attempts: one second, doubling up to a minute, or what the service asks for.
 */
public final class Backoff {
  /** A service that asks for a longer pause is not tried again. */
  static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);

  private static final Duration LONGEST_OWN_PAUSE = Duration.ofMinutes(1);

  private final BiConsumer<Cancellation, Duration> sleep;

  public Backoff() {
    this(Cancellation::sleep);
  }

  /** @param sleep waits, and throws {@link Cancelled} when the work is asked to stop */
  public Backoff(BiConsumer<Cancellation, Duration> sleep) {
    this.sleep = sleep;
  }

  /** Repeats a call that changes nothing until it succeeds, is refused or has used its retries. */
  public <T extends @Nullable Object> T read(
      Cancellation cancellation, int retries, Supplier<T> call) {
    for (int attempt = 1; ; attempt++) {
      cancellation.check();
      try {
        return call.get();
      } catch (Setback setback) {
        if (attempt > retries || !isWorthWaitingFor(setback)) {
          throw givenUp(setback, attempt);
        }
        pause(cancellation, attempt, List.of(setback));
      }
    }
  }

  /** Waits after an attempt, counted from 1. Jitter keeps runs that failed together apart. */
  void pause(Cancellation cancellation, int attempt, List<Failure> failures) {
    long millis = Math.min(1000L << Math.min(attempt - 1, 10), LONGEST_OWN_PAUSE.toMillis());
    millis += ThreadLocalRandom.current().nextLong(millis / 4);
    for (Failure failure : failures) {
      millis = Math.max(millis, askedPause(failure).toMillis());
    }
    sleep.accept(cancellation, Duration.ofMillis(millis));
  }

  static boolean isWorthWaitingFor(Failure failure) {
    return askedPause(failure).compareTo(LONGEST_PAUSE) <= 0;
  }

  /** The last setback, as the final word. */
  static Failure givenUp(Failure last, int attempts) {
    String effort = attempts > 1 ? " Rondo tried %d times.".formatted(attempts) : "";
    if (!isWorthWaitingFor(last)) {
      effort = " It asks for a pause of %,d s and Rondo waits at most %d s, so try again later."
          .formatted(askedPause(last).toSeconds(), LONGEST_PAUSE.toSeconds());
    }
    return new Failure(last.code(), last.getMessage() + effort);
  }

  private static Duration askedPause(Failure failure) {
    return failure instanceof Setback setback ? setback.retryAfter() : Duration.ZERO;
  }
}
