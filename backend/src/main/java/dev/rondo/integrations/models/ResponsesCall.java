package dev.rondo.integrations.models;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.formats.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** OpenAI's Responses API. OpenAI stores nothing, so reasoning travels back in encrypted form. */
final class ResponsesCall implements WireCall {
  private static final Pattern WITHOUT_REASONING =
      Pattern.compile("(ft:)?(gpt-[34]|chatgpt).*|.*-chat.*");

  private final String model;
  private final History history;
  private final Attempt attempt;
  private final ArrayNode items = Trees.array();
  private Reply.Stop stop = Reply.Stop.DONE;

  ResponsesCall(String model, History history, Attempt attempt) {
    this.model = model;
    this.history = history;
    this.attempt = attempt;
  }

  @Override
  public String path() {
    return "/responses";
  }

  @Override
  public JsonNode request() {
    ObjectNode body = Trees.object()
        .put("model", model)
        .put("max_output_tokens", attempt.maxOutputTokens())
        .put("stream", true)
        .put("store", false);
    if (!WITHOUT_REASONING.matcher(model).matches()) {
      body.putArray("include").add("reasoning.encrypted_content");
    }
    if (!history.system().isBlank()) {
      body.put("instructions", history.system());
    }
    for (ToolSpec tool : history.tools()) {
      body.withArrayProperty("tools")
          .addObject()
          .put("type", "function")
          .put("name", tool.name())
          .put("description", tool.description())
          .put("strict", false)
          .set("parameters", Json.MAPPER.valueToTree(tool.schema()));
    }
    ArrayNode input = body.putArray("input");
    for (History.Turn turn : history.turns()) {
      switch (turn) {
        case History.UserTurn user ->
          input.addObject().put("role", "user").put("content", user.text());
        case History.ModelTurn assistant -> add(input, assistant);
      }
    }
    return body;
  }

  private static void add(ArrayNode input, History.ModelTurn turn) {
    JsonNode own = turn.own();
    if (own != null) {
      own.forEach(input::add);
    } else {
      if (!turn.text().isEmpty()) {
        input.addObject().put("role", "assistant").put("content", turn.text());
      }
      for (ToolResult result : turn.results()) {
        input
            .addObject()
            .put("type", "function_call")
            .put("call_id", result.call().id())
            .put("name", result.call().name())
            .put("arguments", result.call().arguments());
      }
    }
    for (ToolResult result : turn.results()) {
      input
          .addObject()
          .put("type", "function_call_output")
          .put("call_id", result.call().id())
          .put("output", result.markedContent());
    }
  }

  @Override
  public Optional<JsonNode> errorIn(JsonNode event) {
    return switch (Trees.text(event, "type")) {
      case "error" -> WireCall.super.errorIn(event).or(() -> Optional.of(event));
      case "response.failed" -> Optional.of(event.at("/response/error"));
      default -> WireCall.super.errorIn(event);
    };
  }

  @Override
  public void readEvent(JsonNode event) {
    switch (Trees.text(event, "type")) {
      case "response.output_text.delta", "response.refusal.delta" ->
        attempt.addText(Trees.text(event, "delta"));
      case "response.output_item.done" -> items.add(event.path("item"));
      case "response.completed", "response.incomplete", "response.failed" ->
        readWhole(event.path("response"));
      default -> attempt.addUnseen(Trees.text(event, "delta"));
    }
  }

  @Override
  public void readWhole(JsonNode response) {
    if (!response.has("status") && !response.has("output")) {
      return;
    }
    if (items.isEmpty()) {
      response.path("output").forEach(items::add);
    }
    boolean streamed = !attempt.text().isEmpty();
    for (JsonNode item : items) {
      if (Trees.text(item, "type").equals("message")) {
        for (JsonNode part : item.path("content")) {
          if (part.hasNonNull("refusal")) {
            stop = Reply.Stop.REFUSED;
          }
          if (!streamed) {
            attempt.addText(Trees.text(part, "text") + Trees.text(part, "refusal"));
          }
        }
      }
    }
    if (Trees.text(response, "status").equals("incomplete")) {
      boolean filtered =
          response.at("/incomplete_details/reason").asText().equals("content_filter");
      stop = filtered ? Reply.Stop.REFUSED : Reply.Stop.LENGTH;
    }
    JsonNode usage = response.path("usage");
    attempt.report(Usage.ofWholePrompt(
        usage.path("input_tokens").asLong(),
        usage.path("output_tokens").asLong(),
        usage.at("/input_tokens_details/cached_tokens").asLong(),
        usage.at("/input_tokens_details/cache_write_tokens").asLong()));
    attempt.finish();
  }

  @Override
  public Reply reply() {
    List<ToolCall> calls = new ArrayList<>();
    boolean replayable = stop == Reply.Stop.DONE && !items.isEmpty();
    for (int index = 0; index < items.size(); index++) {
      JsonNode item = items.path(index);
      switch (Trees.text(item, "type")) {
        case "function_call" ->
          calls.add(new ToolCall(
              Trees.text(item, "call_id"),
              Trees.text(item, "name"),
              Trees.text(item, "arguments")));
        // Reasoning is refused without its content, or without the item that it led to.
        case "reasoning" ->
          replayable &= item.hasNonNull("encrypted_content") && index + 1 < items.size();
        default -> {}
      }
    }
    return new Reply(
        history.answer(attempt.text(), calls, replayable ? items : null), attempt.usage(), stop);
  }
}
