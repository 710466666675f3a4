package dev.rondo.errors;

/** The codes that routes, runs, blocks and tools share, each with its usual HTTP status. */
public enum ErrorCode {
  BAD_INPUT(400),
  UNAUTHORIZED(401),
  FORBIDDEN(403),
  NOT_FOUND(404),
  CONFLICT(409),
  TOO_LARGE(413),
  BUDGET_EXCEEDED(422),
  RATE_LIMITED(429),
  INTERNAL(500),
  REMOTE_UNAVAILABLE(503);

  private final int status;

  ErrorCode(int status) {
    this.status = status;
  }

  public int status() {
    return status;
  }
}
