package dev.rondo.integrations.models;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.formats.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Anthropic's Messages API.
 *
 * <p>Newer models refuse a thinking block once anything before it has changed. Each turn therefore
 * keeps a fingerprint of the request that produced it, and its thinking is replayed only behind
 * that same prefix. This needs no beta header and no list of which models check.
 */
final class AnthropicCall implements WireCall {
  private record Block(ObjectNode start, Map<String, StringBuilder> pieces) {}

  private final String model;
  private final History history;
  private final Attempt attempt;
  private final Map<Integer, Block> blocks = new TreeMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private Fingerprint prefix = Fingerprint.EMPTY;
  private String stopReason = "";

  AnthropicCall(String model, History history, Attempt attempt) {
    this.model = model;
    this.history = history;
    this.attempt = attempt;
  }

  @Override
  public String path() {
    return "/messages";
  }

  @Override
  public JsonNode request() {
    ObjectNode body = Trees.object()
        .put("model", model)
        .put("max_tokens", attempt.maxOutputTokens())
        .put("stream", true);
    for (ToolSpec tool : history.tools()) {
      body.withArrayProperty("tools")
          .addObject()
          .put("name", tool.name())
          .put("description", tool.description())
          .set("input_schema", Json.MAPPER.valueToTree(tool.schema()));
    }
    if (!history.system().isBlank()) {
      body.putArray("system").add(cached(textBlock(history.system())));
    }
    prefix = Fingerprint.EMPTY.and(history.system()).and(Trees.write(body.path("tools")));

    ArrayNode messages = body.putArray("messages");
    ArrayNode userSide = Trees.array();
    for (History.Turn turn : history.turns()) {
      switch (turn) {
        case History.UserTurn user -> userSide.add(textBlock(user.text()));
        case History.ModelTurn assistant -> {
          append(messages, "user", userSide);
          append(messages, "assistant", content(assistant));
          userSide = results(assistant);
        }
      }
    }
    append(messages, "user", userSide);
    cached((ObjectNode) userSide.get(userSide.size() - 1));
    return body;
  }

  private void append(ArrayNode messages, String role, ArrayNode content) {
    messages.addObject().put("role", role).set("content", content);
    prefix = prefix.and(Trees.write(content));
  }

  private ArrayNode content(History.ModelTurn turn) {
    JsonNode own = turn.own();
    ArrayNode content = Trees.array();
    if (own != null && Trees.text(own, "prefix").equals(prefix.value())) {
      own.path("content").forEach(content::add);
      return content;
    }
    if (!turn.text().isEmpty()) {
      content.add(textBlock(turn.text()));
    }
    for (ToolResult result : turn.results()) {
      content
          .addObject()
          .put("type", "tool_use")
          .put("id", result.call().id())
          .put("name", result.call().name())
          .set("input", Trees.parse(result.call().arguments()));
    }
    return content;
  }

  private static ArrayNode results(History.ModelTurn turn) {
    ArrayNode content = Trees.array();
    for (ToolResult result : turn.results()) {
      content
          .addObject()
          .put("type", "tool_result")
          .put("tool_use_id", result.call().id())
          .put("content", result.content())
          .put("is_error", result.error());
    }
    return content;
  }

  private static ObjectNode textBlock(String text) {
    return Trees.object().put("type", "text").put("text", text);
  }

  /** Marks the end of a prefix that is worth caching. */
  private static ObjectNode cached(ObjectNode block) {
    block.putObject("cache_control").put("type", "ephemeral");
    return block;
  }

  @Override
  public void readEvent(JsonNode event) {
    switch (Trees.text(event, "type")) {
      case "message_start" -> count(event.at("/message/usage"));
      case "content_block_start" -> start(event.path("index").asInt(), event.path("content_block"));
      case "content_block_delta" -> extend(event.path("index").asInt(), event.path("delta"));
      case "message_delta" -> end(event.path("delta"), event.path("usage"));
      default -> {}
    }
  }

  @Override
  public void readWhole(JsonNode answer) {
    answer.path("content").forEach(block -> start(blocks.size(), block));
    end(answer, answer.path("usage"));
  }

  private void start(int index, JsonNode block) {
    if (block instanceof ObjectNode start) {
      blocks.put(index, new Block(start, new HashMap<>()));
      attempt.addText(Trees.text(block, "text"));
    }
  }

  private void extend(int index, JsonNode delta) {
    Block block = blocks.get(index);
    for (String field : List.of("text", "thinking", "signature", "partial_json")) {
      String piece = Trees.text(delta, field);
      if (block != null && !piece.isEmpty()) {
        block.pieces().computeIfAbsent(field, name -> new StringBuilder()).append(piece);
        if (field.equals("text")) {
          attempt.addText(piece);
        } else if (!field.equals("signature")) {
          attempt.addUnseen(piece);
        }
      }
    }
  }

  private void end(JsonNode ending, JsonNode usage) {
    count(usage);
    if (ending.hasNonNull("stop_reason")) {
      stopReason = Trees.text(ending, "stop_reason");
      attempt.finish();
    }
  }

  /** Counts are cumulative, and a later event may leave some out. */
  private void count(JsonNode usage) {
    usage
        .properties()
        .forEach(count -> counts.merge(count.getKey(), count.getValue().asLong(), Math::max));
    attempt.report(new Usage(
        counts.getOrDefault("input_tokens", 0L),
        counts.getOrDefault("output_tokens", 0L),
        counts.getOrDefault("cache_read_input_tokens", 0L),
        counts.getOrDefault("cache_creation_input_tokens", 0L)));
  }

  @Override
  public Reply reply() {
    ObjectNode own = Trees.object().put("prefix", prefix.value());
    List<ToolCall> calls = new ArrayList<>();
    for (Block block : blocks.values()) {
      ObjectNode whole = block.start();
      StringBuilder input = block.pieces().remove("partial_json");
      block
          .pieces()
          .forEach((field, pieces) -> whole.put(field, Trees.text(whole, field) + pieces));
      String type = Trees.text(whole, "type");
      if (type.equals("tool_use")) {
        String arguments =
            Objects.toString(input, whole.has("input") ? Trees.write(whole.path("input")) : "");
        calls.add(new ToolCall(Trees.text(whole, "id"), Trees.text(whole, "name"), arguments));
        whole.set("input", arguments.isBlank() ? Trees.object() : Trees.parse(arguments));
      }
      if (!type.equals("text") || !Trees.text(whole, "text").isBlank()) {
        own.withArrayProperty("content").add(whole);
      }
    }
    Reply.Stop stop = switch (stopReason) {
      case "max_tokens", "model_context_window_exceeded" -> Reply.Stop.LENGTH;
      case "refusal" -> Reply.Stop.REFUSED;
      default -> Reply.Stop.DONE;
    };
    return new Reply(
        history.answer(attempt.text(), calls, stop == Reply.Stop.DONE ? own : null),
        attempt.usage(),
        stop);
  }
}
