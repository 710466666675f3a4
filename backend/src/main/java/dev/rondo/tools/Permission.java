package dev.rondo.tools;

/** An agent's switches, each of which brings some tools. */
public enum Permission {
  USE_MEMORY(false),
  LIST_RECIPIENTS(true),
  CREATE_RECIPIENTS(true),
  ASK_USER_QUESTION(false),
  MANAGE_REPORTS(true);

  private final boolean onByDefault;

  Permission(boolean onByDefault) {
    this.onByDefault = onByDefault;
  }

  public boolean isOnByDefault() {
    return onByDefault;
  }
}
