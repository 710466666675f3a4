package dev.rondo.testing.models;

import static dev.rondo.testing.models.Transcript.allowOnly;
import static dev.rondo.testing.models.Transcript.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.integrations.models.Usage;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Anthropic's Messages API, for an account on which thinking is bound to all that came before it.
 */
public final class AnthropicStandIn extends ModelStandIn {
  private static final String NAME = "[a-zA-Z0-9_-]{1,64}";

  public AnthropicStandIn() {
    super("anthropic", "/v1", "claude-sonnet-5-5");
  }

  @Override
  String keyIn(MultiMap headers) {
    return headers.get("x-api-key");
  }

  @Override
  String callPath() {
    return "/messages";
  }

  @Override
  Seen read(HttpServerRequest request, JsonNode body) {
    require(
        "2023-06-01".equals(request.getHeader("anthropic-version")),
        "anthropic-version: header is required");
    allowOnly(
        body, "model", "max_tokens", "system", "messages", "tools", "stream", "cache_control");
    require(
        body.findValues("cache_control").size() <= 4, "At most 4 blocks may have cache_control");
    Transcript transcript = new Transcript(NAME);
    for (JsonNode tool : body.path("tools")) {
      allowOnly(tool, "name", "description", "input_schema", "cache_control");
      transcript.tool(tool.path("name").asText(), tool.path("input_schema"));
    }
    String prefix = start(body);
    for (JsonNode message : body.path("messages")) {
      String role = message.path("role").asText();
      require(role.matches("user|assistant"), "Unexpected role " + role);
      require(!message.path("content").isEmpty(), "All messages must have non-empty content");
      for (JsonNode block : message.path("content")) {
        readBlock(transcript, role, block, prefix);
      }
      if (role.equals("user")) {
        transcript.requireAnswers();
      }
      prefix = sign(prefix, uncached(message));
    }
    StringBuilder system = new StringBuilder();
    body.path("system").forEach(block -> system.append(text(block)));
    return transcript.seen(
        body.path("model").asText(), system.toString(), body.path("max_tokens").asInt());
  }

  private void readBlock(Transcript transcript, String role, JsonNode block, String prefix) {
    switch (role + " " + block.path("type").asText()) {
      case "user text" -> transcript.user(text(block));
      case "assistant text" -> transcript.assistant(text(block));
      case "assistant thinking", "assistant redacted_thinking" -> {
        boolean redacted = block.has("data");
        require(!block.has("cache_control"), "cache_control cannot be set on a thinking block");
        require(
            block
                .path(redacted ? "data" : "signature")
                .asText()
                .equals(sign(prefix, block.path("thinking").asText())),
            "Invalid `signature` in `thinking` block. The block is bound to a different conversation.");
        if (!redacted) {
          transcript.signed();
        }
      }
      case "assistant tool_use" -> {
        allowOnly(block, "type", "id", "name", "input");
        require(
            block.path("id").asText().matches("[a-zA-Z0-9_-]+"),
            "tool_use.id does not match the pattern");
        transcript.call(
            block.path("id").asText(), block.path("name").asText(), block.path("input"));
      }
      case "user tool_result" -> {
        boolean error = block.path("is_error").asBoolean();
        require(
            !error || !block.path("content").asText().isEmpty(),
            "content cannot be empty if is_error is true");
        transcript.result(
            block.path("tool_use_id").asText(), block.path("content").asText(), error);
      }
      default -> throw new Transcript.Invalid("Unexpected block in a message of role " + role);
    }
  }

  private static String text(JsonNode block) {
    require(
        !block.path("text").asText().isBlank(),
        "text content blocks must contain non-whitespace text");
    return block.path("text").asText();
  }

  private String start(JsonNode body) {
    return sign(body.path("model"), uncached(body.path("system")), uncached(body.path("tools")));
  }

  private static JsonNode uncached(JsonNode part) {
    JsonNode copy = part.deepCopy();
    copy.findParents("cache_control")
        .forEach(parent -> ((ObjectNode) parent).remove("cache_control"));
    return copy;
  }

  private List<ObjectNode> blocks(JsonNode request, Written answer) {
    String prefix = start(request);
    for (JsonNode message : request.path("messages")) {
      prefix = sign(prefix, uncached(message));
    }
    List<ObjectNode> blocks = new ArrayList<>();
    blocks.add(json(
        "type",
        "thinking",
        "thinking",
        Written.THOUGHT,
        "signature",
        sign(prefix, Written.THOUGHT)));
    blocks.add(json("type", "redacted_thinking", "data", sign(prefix, "")));
    blocks.add(json("type", "text", "text", answer.text()));
    for (Turn.Call call : answer.calls()) {
      String id = "toolu_%d_%d".formatted(answer.serial(), blocks.size());
      blocks.add(
          json("type", "tool_use", "id", id, "name", call.name(), "input", call.arguments()));
    }
    return blocks;
  }

  @Override
  List<String> stream(JsonNode request, Written answer) {
    List<JsonNode> events = new ArrayList<>();
    events.add(json(
        "type",
        "message_start",
        "message",
        json("role", "assistant", "content", List.of(), "usage", usage(answer, 1))));
    events.add(json("type", "ping"));
    List<ObjectNode> blocks = blocks(request, answer);
    for (int index = 0; index < blocks.size(); index++) {
      ObjectNode block = blocks.get(index);
      List<JsonNode> deltas = new ArrayList<>();
      for (String field : List.of("thinking", "signature", "text")) {
        if (block.has(field)) {
          String whole = block.get(field).asText();
          (field.equals("signature") ? List.of(whole) : Written.pieces(whole))
              .forEach(piece -> deltas.add(json("type", field + "_delta", field, piece)));
          block.put(field, "");
        }
      }
      if (block.has("input")) {
        String input = block.get("input").asText();
        deltas.add(json("type", "input_json_delta", "partial_json", ""));
        Written.pieces(input.equals("{}") ? "" : input)
            .forEach(piece -> deltas.add(json("type", "input_json_delta", "partial_json", piece)));
        block.putObject("input");
      }
      events.add(json("type", "content_block_start", "index", index, "content_block", block));
      for (JsonNode delta : deltas) {
        events.add(json("type", "content_block_delta", "index", index, "delta", delta));
      }
      events.add(json("type", "content_block_stop", "index", index));
    }
    JsonNode usage =
        answer.usage() == null ? null : json("output_tokens", answer.usage().output());
    events.add(json(
        "type", "message_delta", "delta", json("stop_reason", stopReason(answer)), "usage", usage));
    events.add(json("type", "message_stop"));
    return events.stream().map(ModelStandIn::frame).toList();
  }

  @Override
  JsonNode whole(JsonNode request, Written answer) {
    List<ObjectNode> blocks = blocks(request, answer);
    blocks.stream()
        .filter(block -> block.has("input"))
        .forEach(block -> block.set("input", parse(block.get("input").asText())));
    return json(
        "type",
        "message",
        "role",
        "assistant",
        "content",
        blocks,
        "stop_reason",
        stopReason(answer),
        "usage",
        answer.usage() == null ? null : usage(answer, answer.usage().output()));
  }

  private static JsonNode usage(Written answer, long output) {
    Usage usage = answer.usage();
    return usage == null
        ? null
        : json(
            "input_tokens",
            usage.input(),
            "output_tokens",
            output,
            "cache_read_input_tokens",
            usage.cacheRead(),
            "cache_creation_input_tokens",
            usage.cacheWrite());
  }

  private static String stopReason(Written answer) {
    return switch (answer.stop()) {
      case LENGTH -> "max_tokens";
      case REFUSED -> "refusal";
      case DONE -> answer.calls().isEmpty() ? "end_turn" : "tool_use";
    };
  }

  @Override
  Refusal refusal(Turn.Fault fault, Duration retryAfter) {
    return switch (fault) {
      case OVERLOADED -> new Refusal(529, error("overloaded_error", "Overloaded", null));
      case RATE_LIMITED -> new Refusal(429, error("rate_limit_error", "Too many requests", null));
      case OUT_OF_CREDIT ->
        new Refusal(
            429,
            error(
                "rate_limit_error",
                "Spend limit reached",
                json("error_code", "enforced_spend_limit_reached")));
      case TOO_LONG ->
        new Refusal(400, invalid("prompt is too long: 250000 tokens > 200000 maximum"));
      case WRONG_KEY -> new Refusal(401, error("authentication_error", "invalid x-api-key", null));
    };
  }

  @Override
  JsonNode invalid(String message) {
    return error("invalid_request_error", message, null);
  }

  private static JsonNode error(String type, String message, JsonNode details) {
    return json(
        "type",
        "error",
        "error",
        json("type", type, "message", message, "details", details),
        "request_id",
        "req_1");
  }

  @Override
  JsonNode modelList() {
    return json("data", List.of(json("type", "model", "id", model())), "has_more", false);
  }

  @Override
  boolean usesCache(JsonNode request) {
    return request.has("cache_control")
        || request.path("messages").findValue("cache_control") != null;
  }

  @Override
  boolean billsCacheWrites() {
    return true;
  }
}
