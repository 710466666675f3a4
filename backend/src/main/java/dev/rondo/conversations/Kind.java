package dev.rondo.conversations;

/** Where a conversation came from. */
public enum Kind {
  /** A person started it. */
  CHAT,
  /** A block of a report. The agent thinks and the report delivers, so it has no mutating tools. */
  AGENT_STEP,
  /** A report that is only an agent and a prompt. It keeps all its tools. */
  AGENT_RUN
}
