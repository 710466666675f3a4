package dev.rondo.errors;

/** A failure as answers, runs and blocks carry it. */
public record ErrorReport(ErrorCode code, String message) {
  /** Stands for a bug, whose details belong in the log alone. */
  public static final ErrorReport INTERNAL = new ErrorReport(
      ErrorCode.INTERNAL, "Rondo met an unexpected error. The server's log has the details.");

  public static ErrorReport of(Failure failure) {
    return new ErrorReport(failure.code(), failure.getMessage());
  }
}
