package dev.rondo.integrations.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.formats.Json;
import dev.rondo.integrations.Setback;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Gemini's generateContent. */
final class GeminiCall implements WireCall {
  /** What Gemini accepts in place of a signature on a call that it did not make. */
  private static final String FOREIGN_SIGNATURE = "skip_thought_signature_validator";

  private final String model;
  private final History history;
  private final Attempt attempt;
  private final ArrayNode parts = Trees.array();
  private final StringBuilder unsignedText = new StringBuilder();
  private final List<ToolCall> calls = new ArrayList<>();
  private String finishReason = "";

  GeminiCall(String model, History history, Attempt attempt) {
    this.model = model;
    this.history = history;
    this.attempt = attempt;
  }

  @Override
  public String path() {
    return "/models/%s:streamGenerateContent?alt=sse"
        .formatted(URLEncoder.encode(model.replaceFirst("^models/", ""), UTF_8));
  }

  @Override
  public JsonNode request() {
    ObjectNode body = Trees.object();
    body.putObject("generationConfig").put("maxOutputTokens", attempt.maxOutputTokens());
    if (!history.system().isBlank()) {
      body.putObject("systemInstruction")
          .putArray("parts")
          .addObject()
          .put("text", history.system());
    }
    ArrayNode declarations = Trees.array();
    for (ToolSpec tool : history.tools()) {
      declarations
          .addObject()
          .put("name", tool.name())
          .put("description", tool.description())
          .set("parametersJsonSchema", Json.MAPPER.valueToTree(tool.schema()));
    }
    if (!declarations.isEmpty()) {
      body.putArray("tools").addObject().set("functionDeclarations", declarations);
    }
    ArrayNode contents = body.putArray("contents");
    for (History.Turn turn : history.turns()) {
      switch (turn) {
        case History.UserTurn user ->
          contents
              .addObject()
              .put("role", "user")
              .putArray("parts")
              .addObject()
              .put("text", user.text());
        case History.ModelTurn assistant -> add(contents, assistant);
      }
    }
    return body;
  }

  private static void add(ArrayNode contents, History.ModelTurn turn) {
    JsonNode written = Objects.requireNonNullElseGet(turn.own(), () -> foreignParts(turn));
    contents.addObject().put("role", "model").set("parts", written);
    ArrayNode responses = Trees.array();
    Iterator<ToolResult> results = turn.results().iterator();
    for (JsonNode part : written) {
      JsonNode call = part.path("functionCall");
      if (call.isObject()) {
        ToolResult result = results.next();
        ObjectNode response = responses.addObject().putObject("functionResponse");
        if (call.hasNonNull("id")) {
          response.set("id", call.path("id"));
        }
        response
            .put("name", Trees.text(call, "name"))
            .putObject("response")
            .put(result.error() ? "error" : "output", result.content());
      }
    }
    if (!responses.isEmpty()) {
      contents.addObject().put("role", "user").set("parts", responses);
    }
  }

  private static JsonNode foreignParts(History.ModelTurn turn) {
    ArrayNode foreign = Trees.array();
    if (!turn.text().isEmpty()) {
      foreign.addObject().put("text", turn.text());
    }
    for (int index = 0; index < turn.results().size(); index++) {
      ToolCall call = turn.results().get(index).call();
      ObjectNode part = foreign.addObject();
      part.putObject("functionCall")
          .put("name", call.name())
          .set("args", Trees.parse(call.arguments()));
      if (index == 0) {
        part.put("thoughtSignature", FOREIGN_SIGNATURE);
      }
    }
    return foreign;
  }

  @Override
  public void readEvent(JsonNode chunk) {
    JsonNode candidate = chunk.at("/candidates/0");
    candidate.at("/content/parts").forEach(this::readPart);
    JsonNode usage = chunk.path("usageMetadata");
    if (usage.has("promptTokenCount")) {
      attempt.report(Usage.ofWholePrompt(
          usage.path("promptTokenCount").asLong(),
          usage.path("candidatesTokenCount").asLong()
              + usage.path("thoughtsTokenCount").asLong(),
          usage.path("cachedContentTokenCount").asLong(),
          0));
    }
    boolean blocked = chunk.path("promptFeedback").hasNonNull("blockReason");
    if (blocked || candidate.hasNonNull("finishReason")) {
      finishReason = blocked ? "SAFETY" : Trees.text(candidate, "finishReason");
      attempt.finish();
    }
  }

  @Override
  public void readWhole(JsonNode answer) {
    if (answer.isArray()) {
      answer.forEach(this::readEvent);
    } else {
      readEvent(answer);
    }
  }

  /** Pieces of plain text are joined. A signed part must go back exactly as it came. */
  private void readPart(JsonNode part) {
    String text = Trees.text(part, "text");
    boolean thought = part.path("thought").asBoolean();
    if (thought) {
      attempt.addUnseen(text);
    } else {
      attempt.addText(text);
    }
    JsonNode call = part.path("functionCall");
    if (call.isObject()) {
      String arguments = call.hasNonNull("args") ? Trees.write(call.path("args")) : "";
      attempt.addUnseen(arguments);
      calls.add(new ToolCall(Trees.text(call, "id"), Trees.text(call, "name"), arguments));
    }
    if (part.has("thoughtSignature") || !part.has("text")) {
      closeText();
      parts.add(part);
    } else if (!thought) {
      unsignedText.append(text);
    }
  }

  private void closeText() {
    if (!unsignedText.isEmpty()) {
      parts.addObject().put("text", unsignedText.toString());
      unsignedText.setLength(0);
    }
  }

  @Override
  public Reply reply() {
    closeText();
    Reply.Stop stop = switch (finishReason) {
      case "STOP" -> Reply.Stop.DONE;
      case "MAX_TOKENS" -> Reply.Stop.LENGTH;
      case "SAFETY", "RECITATION", "BLOCKLIST", "PROHIBITED_CONTENT", "SPII", "LANGUAGE" ->
        Reply.Stop.REFUSED;
      case "MALFORMED_FUNCTION_CALL", "UNEXPECTED_TOOL_CALL" ->
        throw Setback.inDoubt(
            "%s wrote a tool call that Gemini could not use (%s).".formatted(model, finishReason));
      default -> throw Faults.abandoned(model, finishReason);
    };
    return new Reply(history.answer(attempt.text(), calls, parts), attempt.usage(), stop);
  }
}
