package dev.rondo.reports;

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
 */
public record BlockContext(Scope scope, Map<String, @Nullable Object> parameters, Sender sender) {}
