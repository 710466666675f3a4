package dev.rondo.integrations;

/** The way to one configured service. It is shared between threads until its settings change. */
public interface IntegrationClient extends AutoCloseable {
  /**
   * Reaches the service and signs in, changing nothing there.
   *
   * @return a sentence that says what was reached
   * @throws Failure that says what went wrong and what to try
   */
  String test();

  /** Frees connections once the calls under way have finished. Returns at once. */
  @Override
  default void close() {}
}
