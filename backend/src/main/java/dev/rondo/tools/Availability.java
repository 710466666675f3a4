package dev.rondo.tools;

import org.jspecify.annotations.Nullable;

/** How an agent comes to have a tool. */
public sealed interface Availability {
  /** The type of the integration that the tool works on, if it needs one. */
  default @Nullable String integrationType() {
    return null;
  }

  /** Every agent has it. */
  record Always() implements Availability {}

  /** It comes with a permission. */
  record Permitted(Permission permission) implements Availability {}

  /** Someone adds it to the agent's tools, locked to one integration. */
  record Attached(@Nullable String integrationType) implements Availability {}

  /** It comes with an attached tool, on the same integration. It can also be attached alone. */
  record Beside(String tool, String integrationType) implements Availability {}
}
