package dev.rondo.runs;

import dev.rondo.reports.Output;
import org.jspecify.annotations.Nullable;

/** How a block turned out, for the blocks that wait for it. */
sealed interface Result {
  /**
   * @param value what templates see
   * @param output null while only the statement of a composable block is known
   */
  record Ready(@Nullable Object value, @Nullable Output output) implements Result {}

  /** It failed, or something that it needs did. {@code cause} is the step that failed first. */
  record Failed(String cause) implements Result {}

  /** It, or something that it needs, failed in a way that the report allows for. */
  record Withheld(String cause) implements Result {}

  /** It lies in a branch that was not taken, or needs a block that does. */
  record NotTaken() implements Result {}

  /** The run was cancelled or handed back, or waits for a person. */
  record Stopped() implements Result {}
}
