package dev.rondo.work;

/** The work now belongs to someone else. Whoever meets this stops without writing anything more. */
public final class LeaseLost extends RuntimeException {
  public LeaseLost() {
    super("The lease passed to another worker");
  }
}
