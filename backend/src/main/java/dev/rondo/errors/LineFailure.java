package dev.rondo.errors;

import org.jspecify.annotations.Nullable;

/** A failure at a line of a template or document. Lines count from 1. */
public final class LineFailure extends Failure {
  private final int line;
  private final String reason;

  public LineFailure(ErrorCode code, int line, String reason) {
    super(code, "line " + line + ": " + reason);
    this.line = line;
    this.reason = reason;
  }

  /** Bad input at a line. */
  public static LineFailure at(int line, String format, @Nullable Object... arguments) {
    return new LineFailure(ErrorCode.BAD_INPUT, line, format.formatted(arguments));
  }

  public int line() {
    return line;
  }

  /** The message without its line. */
  public String reason() {
    return reason;
  }
}
