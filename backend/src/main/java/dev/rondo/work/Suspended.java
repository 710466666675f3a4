package dev.rondo.work;

/**
 * The work cannot go on until a person acts. It gives up its thread and lease, and is resumed
 * later.
 */
public final class Suspended extends RuntimeException {
  public Suspended() {
    super("Waiting for a person");
  }
}
