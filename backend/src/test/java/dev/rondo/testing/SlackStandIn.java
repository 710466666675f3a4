package dev.rondo.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.formats.Json;
import dev.rondo.testing.HttpSink.Received;
import dev.rondo.testing.HttpSink.Reply;
import io.vertx.core.buffer.Buffer;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/**
 * Slack's Web API on loopback, refusing what Slack refuses. The bot is in {@code #general},
 * {@code #sales} and the private {@code #board}, not in {@code #lobby}; {@code #old} is archived.
 */
public final class SlackStandIn implements AutoCloseable {
  public static final String TOKEN = "xoxb-stand-in-token";

  /**
   * @param channel its name with the {@code #}, or the id of the user that it went to
   * @param arguments all that was posted
   */
  public record Message(
      String channel, String ts, String threadTs, String text, Map<String, String> arguments) {}

  /** @param channel null while the file is private */
  public record SharedFile(String channel, String threadTs, String filename, Buffer content) {}

  private record Upload(String filename, int length, Buffer content) {}

  private record Fault(Reply reply, boolean takesEffect) {}

  private static final class Refusal extends RuntimeException {
    Refusal(String error) {
      super(error);
    }
  }

  private static final int LONGEST_TEXT = 40_000;

  /** Slack may give fewer than were asked for, and short pages make callers follow the cursor. */
  private static final int PAGE = 2;

  private static final Map<String, String> CHANNELS = new TreeMap<>(Map.of(
      "C01",
      "#general",
      "C02",
      "#lobby",
      "C03",
      "#old",
      "C04",
      "#sales",
      "C05",
      "#board",
      "D01",
      "U01"));

  private final HttpSink sink = new HttpSink();
  private final List<Message> messages = new CopyOnWriteArrayList<>();
  private final List<SharedFile> files = new CopyOnWriteArrayList<>();
  private final Map<String, Upload> uploads = new ConcurrentHashMap<>();
  private final Map<String, Queue<Fault>> faults = new ConcurrentHashMap<>();
  private final AtomicInteger serial = new AtomicInteger();

  public SlackStandIn() {
    sink.answer(this::answer);
  }

  public String baseUrl() {
    return sink.url("/api");
  }

  /** The body for {@code PUT /integrations/{id}}. */
  public Map<String, Object> integration() {
    return Map.of("type", "slack", "bot_token", TOKEN, "base_url", baseUrl());
  }

  public List<Message> messages() {
    return List.copyOf(messages);
  }

  public List<SharedFile> files() {
    return List.copyOf(files);
  }

  /** The server underneath, to see requests or hold answers. A held call has taken effect. */
  public HttpSink sink() {
    return sink;
  }

  /** The next call of a method has no effect and gets this answer. */
  public void refuseNext(String method, Reply reply) {
    faults(method).add(new Fault(reply, false));
  }

  /** The next call of a method takes effect, but gets this answer. */
  public void spoilNext(String method, Reply reply) {
    faults(method).add(new Fault(reply, true));
  }

  public static Reply error(String error) {
    return Reply.json(200, Json.write(Map.of("ok", false, "error", error)));
  }

  public static Reply throttled(int seconds) {
    return Reply.json(429, "{\"ok\":false,\"error\":\"ratelimited\"}")
        .with("Retry-After", String.valueOf(seconds));
  }

  @Override
  public void close() {
    sink.close();
  }

  private Queue<Fault> faults(String method) {
    return faults.computeIfAbsent(method, name -> new LinkedBlockingQueue<>());
  }

  private Reply answer(Received request) {
    String path = request.target().split("\\?", 2)[0];
    String method = path.substring(path.lastIndexOf('/') + 1);
    if (path.startsWith("/upload/")) {
      return receiveFile(method, request);
    }
    Fault fault = faults(method).poll();
    if (fault != null && !fault.takesEffect()) {
      return fault.reply();
    }
    try {
      require(request.header("Authorization") != null, "not_authed");
      require(request.header("Authorization").equals("Bearer " + TOKEN), "invalid_auth");
      Map<String, Object> answer = new HashMap<>(
          call(path.equals("/api/" + method) ? method : "", arguments(request, method)));
      answer.put("ok", true);
      return fault == null ? Reply.json(200, Json.write(answer)) : fault.reply();
    } catch (Refusal refusal) {
      return error(refusal.getMessage());
    }
  }

  /** Only methods that write read JSON. */
  private static Map<String, String> arguments(Received request, String method) {
    Map<String, String> arguments = new HashMap<>();
    String type = Objects.requireNonNullElse(request.header("Content-Type"), "");
    if (type.startsWith("application/json")
        && method.matches("chat\\..*|files.completeUploadExternal")) {
      ((Map<?, ?>) request.json())
          .forEach((key, value) ->
              arguments.put((String) key, value instanceof String text ? text : Json.write(value)));
    }
    String form = URI.create(request.target()).getRawQuery() + "&"
        + (type.startsWith("application/x-www-form-urlencoded") ? request.body() : "");
    for (String pair : form.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        arguments.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return arguments;
  }

  private Map<String, Object> call(String method, Map<String, String> arguments) {
    return switch (method) {
      case "auth.test" ->
        Map.of(
            "team",
            "Example Inc",
            "team_id",
            "T01",
            "user",
            "rondo",
            "user_id",
            "U00",
            "bot_id",
            "B01");
      case "chat.postMessage" -> post(arguments);
      case "conversations.open" -> {
        require("U01".equals(arguments.get("users")), "user_not_found");
        yield Map.of("channel", Map.of("id", "D01"));
      }
      case "conversations.list" ->
        page(
            "channels",
            arguments,
            CHANNELS.entrySet().stream()
                .filter(channel -> channel.getValue().startsWith("#"))
                .filter(channel -> !channel.getValue().equals("#board")
                    || arguments.getOrDefault("types", "").contains("private_channel"))
                .map(channel -> Map.of(
                    "id",
                    channel.getKey(),
                    "name",
                    channel.getValue().substring(1),
                    "is_member",
                    !channel.getValue().equals("#lobby")))
                .toList());
      case "conversations.history" ->
        page(
            "messages",
            arguments,
            read(arguments, message -> message.threadTs() == null).reversed());
      case "conversations.replies" -> {
        String parent = arguments.getOrDefault("ts", "");
        require(
            messages.stream().anyMatch(message -> message.ts().equals(parent)), "thread_not_found");
        yield page(
            "messages",
            arguments,
            read(
                arguments,
                message -> parent.equals(message.ts()) || parent.equals(message.threadTs())));
      }
      case "files.getUploadURLExternal" -> {
        require(
            arguments.containsKey("filename")
                && arguments.getOrDefault("length", "").matches("[1-9]\\d*"),
            "invalid_arguments");
        String id = "F" + serial.incrementAndGet();
        uploads.put(
            id,
            new Upload(arguments.get("filename"), Integer.parseInt(arguments.get("length")), null));
        yield Map.of("file_id", id, "upload_url", sink.url("/upload/" + id));
      }
      case "files.completeUploadExternal" -> complete(arguments);
      case "files.upload" -> throw new Refusal("method_deprecated");
      default -> throw new Refusal("unknown_method");
    };
  }

  private Map<String, Object> post(Map<String, String> arguments) {
    String named = arguments.getOrDefault("channel", "");
    String id = CHANNELS.keySet().stream()
        .filter(
            known -> CHANNELS.get(known).equals(named) || CHANNELS.get(known).equals("#" + named))
        .findFirst()
        .orElse(named);
    String channel = joined(id);
    String text = arguments.getOrDefault("text", "");
    require(!text.isEmpty() || arguments.containsKey("blocks"), "no_text");
    if (arguments.containsKey("metadata")) {
      require(
          Json.parse(arguments.get("metadata")) instanceof Map<?, ?> metadata
              && metadata.get("event_type") instanceof String
              && metadata.get("event_payload") instanceof Map,
          "invalid_metadata_format");
    }
    String ts = "%d.%06d".formatted(Instant.now().getEpochSecond(), serial.incrementAndGet());
    messages.add(new Message(
        channel,
        ts,
        arguments.get("thread_ts"),
        text.substring(0, Math.min(text.length(), LONGEST_TEXT)),
        arguments));
    return Map.of("channel", id, "ts", ts);
  }

  private List<Map<String, Object>> read(Map<String, String> arguments, Predicate<Message> wanted) {
    String channel = joined(arguments.getOrDefault("channel", ""));
    BigDecimal oldest = new BigDecimal(arguments.getOrDefault("oldest", "0"));
    return messages.stream()
        .filter(message -> message.channel().equals(channel)
            && wanted.test(message)
            && new BigDecimal(message.ts()).compareTo(oldest) > 0)
        .map(message -> {
          Map<String, Object> shown =
              new HashMap<>(Map.of("ts", message.ts(), "text", message.text(), "bot_id", "B01"));
          if ("true".equals(arguments.get("include_all_metadata"))
              && message.arguments().containsKey("metadata")) {
            shown.put("metadata", Json.parse(message.arguments().get("metadata")));
          }
          return shown;
        })
        .toList();
  }

  private Reply receiveFile(String id, Received request) {
    Upload upload = uploads.get(id);
    if (upload == null
        || !request.method().equals("POST")
        || upload.length() != request.content().length()) {
      return Reply.status(400);
    }
    uploads.put(id, new Upload(upload.filename(), upload.length(), request.content()));
    return Reply.of(200, "text/plain", ("OK - " + upload.length()).getBytes(UTF_8));
  }

  private Map<String, Object> complete(Map<String, String> arguments) {
    String channel =
        arguments.containsKey("channel_id") ? joined(arguments.get("channel_id")) : null;
    require(arguments.containsKey("files"), "invalid_arguments");
    List<?> listed = (List<?>) Json.parse(arguments.get("files"));
    for (Object file : listed) {
      Upload upload = uploads.remove(String.valueOf(((Map<?, ?>) file).get("id")));
      require(upload != null && upload.content() != null, "file_not_found");
      files.add(
          new SharedFile(channel, arguments.get("thread_ts"), upload.filename(), upload.content()));
    }
    return Map.of("files", listed);
  }

  private static String joined(String id) {
    String channel = CHANNELS.get(id);
    require(channel != null, "channel_not_found");
    require(!channel.equals("#lobby"), "not_in_channel");
    require(!channel.equals("#old"), "is_archived");
    return channel;
  }

  private static Map<String, Object> page(String name, Map<String, String> arguments, List<?> all) {
    int from = Integer.parseInt(arguments.getOrDefault("cursor", "0"));
    int to = Math.min(from + PAGE, all.size());
    return Map.of(
        name,
        all.subList(from, to),
        "response_metadata",
        Map.of("next_cursor", to < all.size() ? String.valueOf(to) : ""));
  }

  private static void require(boolean condition, String error) {
    if (!condition) {
      throw new Refusal(error);
    }
  }
}
