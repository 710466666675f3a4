package dev.rondo.conversations;

/** Where a conversation stands. The API shows a queued one as running. */
public enum State {
  QUEUED,
  RUNNING,
  /** For a person's answer or approval. It holds no thread and no lease. */
  WAITING,
  IDLE,
  FAILED;

  public boolean hasEnded() {
    return this == IDLE || this == FAILED;
  }
}
