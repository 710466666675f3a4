package dev.rondo.errors;

import java.time.Duration;

/** Too many attempts; the caller may try again after a wait. */
public final class RateLimited extends Failure {
  private final Duration retryAfter;

  public RateLimited(String message, Duration retryAfter) {
    super(ErrorCode.RATE_LIMITED, message);
    this.retryAfter = retryAfter;
  }

  public Duration retryAfter() {
    return retryAfter;
  }
}
