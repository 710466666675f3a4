package dev.rondo.integrations.slack;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Setback;
import dev.rondo.integrations.http.HttpCall;
import dev.rondo.integrations.http.HttpReply;
import dev.rondo.integrations.http.HttpService;
import dev.rondo.work.Cancellation;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Slack's Web API, in which a failure usually comes with a successful status. */
final class SlackApi {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final Duration UPLOAD_TIMEOUT = Duration.ofMinutes(2);
  private static final int PAGE_SIZE = 200;
  private static final int MAX_PAGES = 100;

  private final HttpService service;

  SlackApi(HttpService service) {
    this.service = service;
  }

  /** Makes one attempt, and gives the answer if it is {@code ok}. */
  Fields call(String method, Map<String, String> arguments, Cancellation cancellation) {
    String form = arguments.entrySet().stream()
        .map(argument -> argument.getKey() + "=" + URLEncoder.encode(argument.getValue(), UTF_8))
        .collect(Collectors.joining("&"));
    HttpReply reply = post(
        method,
        "application/x-www-form-urlencoded; charset=utf-8",
        form.getBytes(UTF_8),
        TIMEOUT,
        cancellation);
    if (!(reply.data() instanceof Map<?, ?> fields) || !fields.containsKey("ok")) {
      throw badInput("%s does not answer like Slack. Check \"base_url\".", reply.origin());
    }
    Fields answer = Fields.of(fields, "Slack's answer");
    if (!answer.flag("ok", false)) {
      throw failure(
          method, arguments.getOrDefault("channel", "the channel"), answer, reply.retryAfter());
    }
    return answer;
  }

  /** The first item that passes a test, among all the pages of a list. */
  Optional<Fields> find(
      String method,
      Map<String, String> arguments,
      String list,
      Predicate<Fields> test,
      Cancellation cancellation) {
    Map<String, String> page = new HashMap<>(arguments);
    page.put("limit", String.valueOf(PAGE_SIZE));
    for (int pages = 0; pages < MAX_PAGES; pages++) {
      Fields answer = call(method, page, cancellation);
      Optional<Fields> found = answer.list(list).stream()
          .map(item -> Fields.of(item, "Slack's answer"))
          .filter(test)
          .findFirst();
      String cursor = new Fields(answer.map("response_metadata"))
          .optionalText("next_cursor")
          .orElse("");
      if (found.isPresent() || cursor.isEmpty()) {
        return found;
      }
      page.put("cursor", cursor);
    }
    throw tooLarge("Slack's %s has more than %d pages.", method, MAX_PAGES);
  }

  void upload(String url, byte[] content, Cancellation cancellation) {
    post(url, "application/octet-stream", content, UPLOAD_TIMEOUT, cancellation);
  }

  private HttpReply post(
      String path, String type, byte[] body, Duration timeout, Cancellation cancellation) {
    HttpReply reply = service.call(
        new HttpCall("POST", service.url(path), Map.of("Content-Type", type), body, timeout),
        cancellation);
    if (reply.status() >= 500 && reply.status() != 503) {
      throw Setback.inDoubt(reply.summary());
    }
    return reply.requireSuccess();
  }

  private static Failure failure(
      String method, String channel, Fields answer, Duration retryAfter) {
    String error = answer.optionalText("error").orElse("no reason");
    String refused = "Slack answered %s with %s.".formatted(method, error);
    return switch (error) {
      case "internal_error", "fatal_error" -> Setback.inDoubt(refused);
      case "ratelimited", "rate_limited" ->
        Setback.passing(ErrorCode.RATE_LIMITED, refused, retryAfter);
      case "service_unavailable", "request_timeout" -> Setback.passing(refused);
      default ->
        badInput(
            "%s%s",
            refused,
            switch (error) {
              case "invalid_auth",
                  "not_authed",
                  "token_revoked",
                  "token_expired",
                  "account_inactive",
                  "not_allowed_token_type" ->
                " Put the app's Bot User OAuth Token (xoxb-…) in the integration.";
              case "missing_scope" ->
                " Add the scope %s to the Slack app, and install it again."
                    .formatted(answer.optionalText("needed").orElse("for this method"));
              case "channel_not_found" ->
                " Check the name of %s. If it is private, invite the app to it.".formatted(channel);
              case "not_in_channel" -> " Invite the app to %s with /invite.".formatted(channel);
              case "is_archived" -> " Unarchive %s, or choose another channel.".formatted(channel);
              case "thread_not_found", "invalid_thread_ts" ->
                " \"thread_ts\" must be the ts of a message in that channel.";
              default -> " Slack's page for that method explains it.";
            });
    };
  }
}
