package dev.rondo.reports;

import dev.rondo.errors.Failure;
import dev.rondo.templates.Scope;
import dev.rondo.values.Passage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A compiled block. It is immutable, and runs for many runs at once. */
public interface Block {
  /**
   * Does the block's work on a virtual thread of its own.
   *
   * @throws Failure to fail the block; the executor adds the block's name to the message
   */
  Output run(BlockContext context);

  /** What other blocks' templates see under this block's name, fresh or after a restart. */
  default @Nullable Object value(Output output, Scope scope) {
    return output.fields();
  }

  /** The only attributes that templates may read, when that is known before the run. */
  default Optional<Set<String>> attributes() {
    return Optional.empty();
  }

  /** For a block whose output can record a failure: that failure, if this output does. */
  default Optional<Shortfall> shortfall(Output output) {
    return Optional.empty();
  }

  /** Whether it sends the report somewhere. */
  default boolean isDestination() {
    return false;
  }

  /**
   * Whether destinations wait for it, and are skipped if it fails, even those that do not use it.
   */
  default boolean holdsBackDestinations() {
    return false;
  }

  /**
   * @param failsRun if not, the blocks that depend on it are skipped and the run may still succeed
   */
  record Shortfall(Failure failure, boolean failsRun) {}

  /** A block whose bare {@code {{ name }}} is known before it runs, so nobody waits for the run. */
  interface Composable extends Block {
    Passage statement(Scope scope);
  }

  /** A block whose value a run may be started with. */
  interface Input extends Block {
    Parameter parameter();
  }

  /** A block that holds others. Its output decides which of them run, and how often. */
  interface Container extends Block {
    List<Pass> passes(Output output);

    /** How many passes may be under way at once. */
    default int concurrency() {
      return 1;
    }
  }

  /** One go through the blocks under a key of a container, with the variables that it adds. */
  record Pass(String branch, Map<String, @Nullable Object> variables) {}
}
