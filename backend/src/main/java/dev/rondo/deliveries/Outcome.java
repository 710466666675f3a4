package dev.rondo.deliveries;

import dev.rondo.errors.Failure;
import dev.rondo.integrations.Setback;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of one recipient's delivery. */
sealed interface Outcome {
  /** The intent is recorded and nothing has been tried. */
  record Intended() implements Outcome {}

  record Sent(Map<String, @Nullable Object> receipt) implements Outcome {}

  /** It did not arrive, and may be sent again. */
  record Due(Failure failure) implements Outcome {}

  /** It did not arrive, and that is final. */
  record Failed(Failure failure) implements Outcome {}

  /** It may have arrived. */
  record Unknown(Failure failure, Instant since) implements Outcome {}

  /** What a failed attempt means. */
  static Outcome of(Failure failure, Instant since) {
    if (failure instanceof Setback setback) {
      return setback.isInDoubt() ? new Unknown(failure, since) : new Due(failure);
    }
    return new Failed(failure);
  }

  default @Nullable Failure failure() {
    return null;
  }
}
