package dev.rondo.runs;

/** Where a run or a block stands. Only blocks are ever skipped. */
public enum Status {
  QUEUED,
  RUNNING,
  SUCCEEDED,
  FAILED,
  CANCELLED,
  SKIPPED;

  public boolean hasEnded() {
    return this != QUEUED && this != RUNNING;
  }
}
