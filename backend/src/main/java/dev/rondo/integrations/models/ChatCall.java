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
import org.jspecify.annotations.Nullable;

/** Chat Completions, as Ollama, vLLM and gateways speak it. */
final class ChatCall implements WireCall {
  /** Ollama reads only this name for the allowance, and ignores the newer one. */
  static final String ALLOWANCE = "max_tokens";

  /** OpenAI's reasoning models take only this one, and say so when they refuse. */
  static final String NEWER_ALLOWANCE = "max_completion_tokens";

  private static final class Draft {
    private final StringBuilder arguments = new StringBuilder();
    private String id = "";
    private String name = "";
    private @Nullable JsonNode extraContent;
  }

  private final String model;
  private final History history;
  private final Attempt attempt;
  private final String allowanceField;
  private final List<Draft> drafts = new ArrayList<>();
  private final Map<Integer, Draft> byIndex = new HashMap<>();
  private final Map<String, StringBuilder> reasoning = new TreeMap<>();
  private final ArrayNode signatures = Trees.array();
  private String finishReason = "";
  private boolean declined;

  ChatCall(String model, History history, Attempt attempt, String allowanceField) {
    this.model = model;
    this.history = history;
    this.attempt = attempt;
    this.allowanceField = allowanceField;
  }

  @Override
  public String path() {
    return "/chat/completions";
  }

  @Override
  public JsonNode request() {
    ObjectNode body = Trees.object()
        .put("model", model)
        .put(allowanceField, attempt.maxOutputTokens())
        .put("stream", true);
    body.putObject("stream_options").put("include_usage", true);
    for (ToolSpec tool : history.tools()) {
      body.withArrayProperty("tools")
          .addObject()
          .put("type", "function")
          .putObject("function")
          .put("name", tool.name())
          .put("description", tool.description())
          .set("parameters", Json.MAPPER.valueToTree(tool.schema()));
    }
    ArrayNode messages = body.putArray("messages");
    if (!history.system().isBlank()) {
      messages.addObject().put("role", "system").put("content", history.system());
    }
    for (History.Turn turn : history.turns()) {
      switch (turn) {
        case History.UserTurn user ->
          messages.addObject().put("role", "user").put("content", user.text());
        case History.ModelTurn assistant -> add(messages, assistant);
      }
    }
    return body;
  }

  private static void add(ArrayNode messages, History.ModelTurn turn) {
    JsonNode own = Objects.requireNonNullElseGet(turn.own(), Trees::object);
    ObjectNode message = messages.addObject().put("role", "assistant").put("content", turn.text());
    if (own.path("reasoning") instanceof ObjectNode fields) {
      message.setAll(fields);
    }
    for (int index = 0; index < turn.results().size(); index++) {
      ToolResult result = turn.results().get(index);
      ObjectNode call = message
          .withArrayProperty("tool_calls")
          .addObject()
          .put("id", result.call().id())
          .put("type", "function");
      call.putObject("function")
          .put("name", result.call().name())
          .put("arguments", result.call().arguments());
      if (own.path("extra_content").hasNonNull(index)) {
        call.set("extra_content", own.path("extra_content").path(index));
      }
      messages
          .addObject()
          .put("role", "tool")
          .put("tool_call_id", result.call().id())
          .put("content", result.markedContent());
    }
  }

  @Override
  public void readEvent(JsonNode chunk) {
    JsonNode choice = chunk.at("/choices/0");
    read(choice.path("delta"));
    if (!Trees.text(choice, "finish_reason").isEmpty()) {
      finishReason = Trees.text(choice, "finish_reason");
      attempt.finish();
    }
    JsonNode usage = chunk.path("usage");
    long prompt = usage.path("prompt_tokens").asLong();
    if (prompt > 0) {
      // Some servers count reasoning in the total alone.
      attempt.report(Usage.ofWholePrompt(
          prompt,
          Math.max(
              usage.path("completion_tokens").asLong(),
              usage.path("total_tokens").asLong() - prompt),
          usage.at("/prompt_tokens_details/cached_tokens").asLong(),
          usage.at("/prompt_tokens_details/cache_write_tokens").asLong()));
    }
  }

  /** Not every server gives a finish_reason first. */
  @Override
  public void readDone() {
    attempt.finish();
  }

  @Override
  public void readWhole(JsonNode answer) {
    JsonNode message = answer.at("/choices/0/message");
    if (message.isObject()) {
      read(message);
      readEvent(answer);
      attempt.finish();
    }
  }

  private void read(JsonNode delta) {
    attempt.addText(Trees.text(delta, "content") + Trees.text(delta, "refusal"));
    declined |= !Trees.text(delta, "refusal").isEmpty();
    for (String field : List.of("reasoning", "reasoning_content")) {
      String piece = Trees.text(delta, field);
      if (!piece.isEmpty()) {
        reasoning.computeIfAbsent(field, name -> new StringBuilder()).append(piece);
        attempt.addUnseen(piece);
      }
    }
    // OpenRouter carries Gemini's signatures here, and Gemini refuses a call's result without them.
    for (JsonNode detail : delta.path("reasoning_details")) {
      if (Trees.text(detail, "type").equals("reasoning.encrypted")
          && Trees.text(detail, "format").startsWith("google-gemini")) {
        signatures.add(detail);
      }
    }
    delta.path("tool_calls").forEach(this::readFragment);
  }

  /** Fragments merge by index. Servers that send whole calls may give them all the same one. */
  private void readFragment(JsonNode fragment) {
    String id = Trees.text(fragment, "id");
    JsonNode function = fragment.path("function");
    String name = Trees.text(function, "name");
    JsonNode given = function.path("arguments");
    String arguments =
        given.isContainerNode() ? Trees.write(given) : Trees.text(function, "arguments");
    int index = fragment.path("index").asInt();
    Draft draft = byIndex.get(index);
    if (draft == null || beginsAnother(draft, id, name, arguments)) {
      draft = new Draft();
      drafts.add(draft);
      byIndex.put(index, draft);
    }
    draft.id = id.isEmpty() ? draft.id : id;
    draft.name = name.isEmpty() ? draft.name : name;
    draft.arguments.append(arguments);
    attempt.addUnseen(arguments);
    if (fragment.hasNonNull("extra_content")) {
      draft.extraContent = fragment.path("extra_content");
    }
  }

  private static boolean beginsAnother(Draft open, String id, String name, String arguments) {
    if (name.isEmpty() || open.name.isEmpty()) {
      return false;
    }
    return (!id.isEmpty() && !id.equals(open.id))
        || (!arguments.isBlank() && Trees.parse(open.arguments.toString()).isObject());
  }

  @Override
  public Reply reply() {
    // Servers have many words for an ordinary end, so only the others are listed.
    Reply.Stop stop = switch (finishReason) {
      case "length", "model_length" -> Reply.Stop.LENGTH;
      case "content_filter" -> Reply.Stop.REFUSED;
      case "error", "abort", "aborted", "repetition", "insufficient_system_resource" ->
        throw Faults.abandoned(model, finishReason);
      default -> declined ? Reply.Stop.REFUSED : Reply.Stop.DONE;
    };
    ObjectNode own = Trees.object();
    if (!signatures.isEmpty()) {
      own.withObjectProperty("reasoning").set("reasoning_details", signatures);
    }
    reasoning.forEach(
        (field, text) -> own.withObjectProperty("reasoning").put(field, text.toString()));
    List<ToolCall> calls = new ArrayList<>();
    for (Draft draft : drafts) {
      calls.add(new ToolCall(draft.id, draft.name, draft.arguments.toString()));
      own.withArrayProperty("extra_content").add(draft.extraContent);
    }
    return new Reply(history.answer(attempt.text(), calls, own), attempt.usage(), stop);
  }
}
