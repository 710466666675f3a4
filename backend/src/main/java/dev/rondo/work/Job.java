package dev.rondo.work;

/** A claimed row, as the code that works on it sees it. */
public final class Job {
  private final Lease lease;
  private final Cancellation cancellation = new Cancellation();
  private volatile boolean abandoned;

  Job(Lease lease) {
    this.lease = lease;
  }

  public Lease lease() {
    return lease;
  }

  /** Fires when someone cancels the work, and when it is abandoned. */
  public Cancellation cancellation() {
    return cancellation;
  }

  /** Stops the work here without ending it. Whoever claims it next goes on from its checkpoints. */
  public void abandon() {
    abandoned = true;
    cancellation.cancel();
  }

  public boolean isAbandoned() {
    return abandoned;
  }
}
