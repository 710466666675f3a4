package dev.rondo.integrations;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import java.time.Duration;

/**
 * A fault of an outside service that may pass. Any other {@link Failure} of a client is a refusal:
 * the request had no effect, and repeating it will not help.
 */
public final class Setback extends Failure {
  private final boolean inDoubt;
  private final Duration retryAfter;

  private Setback(ErrorCode code, String message, boolean inDoubt, Duration retryAfter) {
    super(code, message);
    this.inDoubt = inDoubt;
    this.retryAfter = retryAfter;
  }

  /** The request had no effect. */
  public static Setback passing(String message) {
    return passing(ErrorCode.REMOTE_UNAVAILABLE, message, Duration.ZERO);
  }

  /** The request had no effect, and the service asks for a pause of at least this long. */
  public static Setback passing(ErrorCode code, String message, Duration retryAfter) {
    return new Setback(code, message, false, retryAfter);
  }

  /** The request left, and no answer says whether it took effect. */
  public static Setback inDoubt(String message) {
    return new Setback(ErrorCode.REMOTE_UNAVAILABLE, message, true, Duration.ZERO);
  }

  /** The same setback in other words. */
  public Setback saying(String message) {
    return new Setback(code(), message, inDoubt, retryAfter);
  }

  public boolean isInDoubt() {
    return inDoubt;
  }

  public Duration retryAfter() {
    return retryAfter;
  }
}
