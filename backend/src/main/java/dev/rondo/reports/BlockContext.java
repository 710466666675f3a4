package dev.rondo.reports;

import static java.util.Objects.requireNonNull;

import dev.rondo.deliveries.Sender;
import dev.rondo.templates.Scope;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a block is given to run.
 *
 * @param scope the variables for its templates
 * @param parameters the values that the run was started with, by block name
 * @param sender the block as the delivery ledger knows it, with the run's lease and cancellation
 * @param outputs of the blocks that it depends on, by name
 */
public record BlockContext(
    Scope scope,
    Map<String, @Nullable Object> parameters,
    Sender sender,
    Map<String, Output> outputs) {
  /** The output of a block that was declared with {@link BlockSettings#block}. */
  public Output output(String name) {
    return requireNonNull(outputs.get(name), name);
  }
}
