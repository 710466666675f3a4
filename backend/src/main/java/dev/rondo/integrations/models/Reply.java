package dev.rondo.integrations.models;

/** A model's whole answer to one call. */
public record Reply(Message.Assistant message, Usage usage, Stop stop) {
  public enum Stop {
    /** It has said all, or waits for its tool calls. */
    DONE,
    /** It ran out of tokens, so its text or its last call is unfinished. */
    LENGTH,
    /** The model or its vendor's filter declined. */
    REFUSED
  }
}
