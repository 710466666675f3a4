package dev.rondo.integrations.slack;

import static dev.rondo.errors.Failure.notFound;

import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.integrations.Attachment;
import dev.rondo.integrations.IntegrationClient;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancellation;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A Slack workspace, as its bot sees it. Each method makes one attempt. */
public final class SlackWorkspace implements IntegrationClient {
  /** A message that is in Slack. */
  public record Posted(String channelId, String ts) {}

  /** Allows for a clock that differs from Slack's. */
  private static final Duration SEARCH_MARGIN = Duration.ofMinutes(10);

  private final SlackApi api;
  private final String senderName;

  SlackWorkspace(SlackApi api) {
    this(api, "");
  }

  private SlackWorkspace(SlackApi api, String senderName) {
    this.api = api;
    this.senderName = senderName;
  }

  /** Slack shows the name if the token has {@code chat:write.customize}, and else ignores it. */
  public SlackWorkspace postingAs(String name) {
    return new SlackWorkspace(api, name);
  }

  /**
   * Posts mrkdwn in which only what stands in angle brackets links or mentions.
   *
   * @param key travels in the message's metadata, where {@link #find} looks for it
   */
  public Posted post(SlackPlace place, String text, String key, Cancellation cancellation) {
    Map<String, String> arguments = place.arguments("channel");
    arguments.put("text", text);
    arguments.put("parse", "none");
    if (!senderName.isEmpty()) {
      arguments.put("username", senderName);
    }
    arguments.put(
        "metadata",
        Json.write(Map.of("event_type", "rondo_delivery", "event_payload", Map.of("key", key))));
    Fields answer = api.call("chat.postMessage", arguments, cancellation);
    return new Posted(answer.optionalText("channel").orElse(place.channel()), answer.text("ts"));
  }

  public Optional<Posted> find(
      SlackPlace place, String key, Instant since, Cancellation cancellation) {
    String channel = channelId(place.channel(), cancellation);
    Map<String, String> arguments = new HashMap<>(Map.of(
        "channel",
        channel,
        "include_all_metadata",
        "true",
        "oldest",
        String.valueOf(since.minus(SEARCH_MARGIN).getEpochSecond())));
    if (!place.thread().isEmpty()) {
      arguments.put("ts", place.thread());
    }
    Predicate<Fields> hasKey = message ->
        key.equals(new Fields(message.map("metadata")).map("event_payload").get("key"));
    return api.find(
            place.thread().isEmpty() ? "conversations.history" : "conversations.replies",
            arguments,
            "messages",
            hasKey,
            cancellation)
        .map(message -> new Posted(channel, message.text("ts")));
  }

  /**
   * Uploads a file and shares it.
   *
   * @param place names its channel by id
   * @return the id of the file
   */
  public String share(SlackPlace place, Attachment file, Cancellation cancellation) {
    String id;
    try {
      Fields slot = api.call(
          "files.getUploadURLExternal",
          Map.of("filename", file.filename(), "length", String.valueOf(file.content().length)),
          cancellation);
      api.upload(slot.text("upload_url"), file.content(), cancellation);
      id = slot.text("file_id");
    } catch (Setback setback) {
      // Nobody sees a file before the last step, so there is no doubt yet.
      throw Setback.passing(setback.code(), setback.getMessage(), setback.retryAfter());
    }
    Map<String, String> arguments = place.arguments("channel_id");
    arguments.put("files", Json.write(List.of(Map.of("id", id, "title", file.filename()))));
    api.call("files.completeUploadExternal", arguments, cancellation);
    return id;
  }

  @Override
  public String test() {
    Fields identity = api.call("auth.test", Map.of(), new Cancellation());
    return "Signed in to %s as %s."
        .formatted(
            identity.optionalText("team").orElse("Slack"),
            identity.optionalText("user").orElse("the app"));
  }

  /** Posting takes a name or a user; reading does not. */
  private String channelId(String channel, Cancellation cancellation) {
    if (channel.matches("[CDG][A-Z0-9]+")) {
      return channel;
    }
    if (channel.matches("[UW][A-Z0-9]+")) {
      return new Fields(api.call("conversations.open", Map.of("users", channel), cancellation)
              .map("channel"))
          .text("id");
    }
    String name = channel.replaceFirst("^#", "");
    return api.find(
            "conversations.list",
            Map.of("types", "public_channel,private_channel"),
            "channels",
            listed -> name.equalsIgnoreCase(listed.optionalText("name").orElse("")),
            cancellation)
        .orElseThrow(() -> notFound("Slack lists no channel %s.", channel))
        .text("id");
  }
}
