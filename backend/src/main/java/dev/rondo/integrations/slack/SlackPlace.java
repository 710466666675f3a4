package dev.rondo.integrations.slack;

import java.util.HashMap;
import java.util.Map;

/**
 * Where a message goes.
 *
 * @param channel a name such as {@code #sales}, or the id of a channel or user
 * @param thread the {@code ts} of the message to reply to, or empty
 */
public record SlackPlace(String channel, String thread) {
  /** The arguments that name it, where Slack calls the channel by the given name. */
  Map<String, String> arguments(String channelArgument) {
    Map<String, String> arguments = new HashMap<>(Map.of(channelArgument, channel));
    if (!thread.isEmpty()) {
      arguments.put("thread_ts", thread);
    }
    return arguments;
  }
}
