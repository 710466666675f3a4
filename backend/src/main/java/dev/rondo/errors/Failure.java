package dev.rondo.errors;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * An expected failure. Its message is shown to people as it stands, so it says what is wrong, where
 * and what to do, and never holds a secret. Any other exception is a bug, logged and not shown.
 */
public class Failure extends RuntimeException {
  private final ErrorCode code;

  public Failure(ErrorCode code, String message) {
    super(message);
    this.code = code;
  }

  public static Failure badInput(String format, @Nullable Object... arguments) {
    return new Failure(ErrorCode.BAD_INPUT, format.formatted(arguments));
  }

  public static Failure unauthorized(String format, @Nullable Object... arguments) {
    return new Failure(ErrorCode.UNAUTHORIZED, format.formatted(arguments));
  }

  public static Failure forbidden(String format, @Nullable Object... arguments) {
    return new Failure(ErrorCode.FORBIDDEN, format.formatted(arguments));
  }

  public static Failure notFound(String format, @Nullable Object... arguments) {
    return new Failure(ErrorCode.NOT_FOUND, format.formatted(arguments));
  }

  public static Failure conflict(String format, @Nullable Object... arguments) {
    return new Failure(ErrorCode.CONFLICT, format.formatted(arguments));
  }

  public static Failure tooLarge(String format, @Nullable Object... arguments) {
    return new Failure(ErrorCode.TOO_LARGE, format.formatted(arguments));
  }

  public static Failure remoteUnavailable(String format, @Nullable Object... arguments) {
    return new Failure(ErrorCode.REMOTE_UNAVAILABLE, format.formatted(arguments));
  }

  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
