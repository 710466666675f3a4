package dev.rondo.conversations;

import dev.rondo.bus.Bus;
import java.util.UUID;

/** Tells the bridge's listeners of one conversation what has happened to it. */
public record Announcer(Bus bus, UUID conversation) {
  public static final String ADDRESS_PREFIX = "conversation.";

  private record Changed(String type, State status) {}

  private record Text(String type, int after, String text) {}

  void changed(State state) {
    bus.announce(
        ADDRESS_PREFIX + conversation,
        new Changed("changed", state == State.QUEUED ? State.RUNNING : state));
  }

  void text(int after, String text) {
    bus.announce(ADDRESS_PREFIX + conversation, new Text("text", after, text));
  }
}
