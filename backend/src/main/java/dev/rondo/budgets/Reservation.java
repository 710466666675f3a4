package dev.rondo.budgets;

import java.util.Optional;
import java.util.UUID;

/**
 * The answer to a {@link Claim}.
 *
 * @param call the row in {@code model_calls}, if it was granted
 * @param tightest the cap that refused it or lowered its allowance, if any did
 */
record Reservation(UUID call, Verdict verdict, int allowance, Optional<Standing> tightest) {
  enum Verdict {
    GRANTED,
    /** Only what other open calls hold is in the way. */
    HELD,
    /** Settled spend leaves no room. */
    SPENT
  }
}
