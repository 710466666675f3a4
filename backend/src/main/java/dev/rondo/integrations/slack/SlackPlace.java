package dev.rondo.integrations.slack;

import static dev.rondo.errors.Failure.badInput;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Where a message goes.
 *
 * @param channel a name such as {@code #sales}, or the id of a channel or user
 * @param thread the {@code ts} of the message to reply to, or empty
 */
public record SlackPlace(String channel, String thread) {
  private static final Pattern CHANNEL = Pattern.compile("[#@]?[^\\s\\p{Cc},<>]{1,80}");
  private static final Pattern TIMESTAMP = Pattern.compile("(\\d+\\.\\d+)?");

  /** For what a person or a model wrote. */
  public static SlackPlace checked(String channel, String thread) {
    if (!CHANNEL.matcher(channel).matches()) {
      throw badInput(
          "\"channel\" must be one name, such as #sales, or the id of a channel or user.");
    }
    if (!TIMESTAMP.matcher(thread).matches()) {
      throw badInput("\"thread_ts\" must be the ts of a message, such as 1712345678.000200.");
    }
    return new SlackPlace(channel, thread);
  }

  /** The arguments that name it, where Slack calls the channel by the given name. */
  Map<String, String> arguments(String channelArgument) {
    Map<String, String> arguments = new HashMap<>(Map.of(channelArgument, channel));
    if (!thread.isEmpty()) {
      arguments.put("thread_ts", thread);
    }
    return arguments;
  }
}
