package dev.rondo.runs;

/** Where a run or a block stands. Only blocks are ever skipped. */
public enum Status {
  QUEUED,
  RUNNING,
  /** For a person. It holds no thread and no lease. */
  WAITING,
  SUCCEEDED,
  FAILED,
  CANCELLED,
  SKIPPED;

  public boolean hasEnded() {
    return this != QUEUED && this != RUNNING && this != WAITING;
  }
}
