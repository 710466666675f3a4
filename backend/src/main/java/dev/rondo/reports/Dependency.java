package dev.rondo.reports;

/**
 * Another block that a block waits for.
 *
 * @param statementOnly whether all it uses is the other's statement, which needs no run
 * @param optional whether it still runs when the other lies in a branch that was not taken
 */
public record Dependency(String name, boolean statementOnly, boolean optional) {
  /**
   * Two uses of the same block, as one. A test such as "is defined" covers the uses that it guards.
   */
  Dependency and(Dependency other) {
    return new Dependency(name, statementOnly && other.statementOnly, optional || other.optional);
  }
}
