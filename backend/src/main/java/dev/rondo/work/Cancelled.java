package dev.rondo.work;

/** Thrown by work that noticed its {@link Cancellation}. */
public final class Cancelled extends RuntimeException {
  public Cancelled() {
    super("Cancelled");
  }
}
