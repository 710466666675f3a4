package dev.rondo.integrations.models;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry of a conversation, in no vendor's terms. */
public sealed interface Message {
  record User(String text) implements Message {}

  /**
   * @param raw the turn as its vendor wrote it, with thinking and signatures. Store it and give it
   *     back unread; it is used only where it is still valid.
   */
  record Assistant(
      String text, List<ToolCall> calls, @Nullable String raw) implements Message {}

  /** The answers to the calls of the assistant turn before. */
  record Results(List<ToolResult> results) implements Message {}
}
