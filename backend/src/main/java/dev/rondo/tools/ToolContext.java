package dev.rondo.tools;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.deliveries.Sender;
import org.jspecify.annotations.Nullable;

/**
 * What a tool is given besides its input.
 *
 * @param lockedIntegration the one that the tool was attached with; a model cannot choose another
 * @param sender the call as the delivery ledger knows it, with the lease, dry run and cancellation.
 *     Its step is the call's number within its conversation
 */
public record ToolContext(Caller caller, @Nullable String lockedIntegration, Sender sender) {
  public String integration() {
    if (lockedIntegration == null) {
      throw badInput("this tool needs an integration.");
    }
    return lockedIntegration;
  }
}
