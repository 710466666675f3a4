package dev.rondo.conversations;

import dev.rondo.budgets.Cap;
import java.util.List;

/**
 * What a report asks of the conversation that it starts. This is a stored format.
 *
 * @param caps budgets on top of the agent's own
 * @param authored the part of the prompt that the report's author wrote, which alone may name
 *     recipients
 */
public record Brief(List<Cap> caps, List<OutputField> output, String authored, boolean dryRun) {
  static final Brief NONE = new Brief(List.of(), List.of(), "", false);
}
