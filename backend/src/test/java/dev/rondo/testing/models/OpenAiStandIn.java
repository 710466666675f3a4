package dev.rondo.testing.models;

import static dev.rondo.testing.models.Transcript.allowOnly;
import static dev.rondo.testing.models.Transcript.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.integrations.models.Reply;
import io.vertx.core.http.HttpServerRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** OpenAI's Responses API, for an account that may store nothing. */
public final class OpenAiStandIn extends OpenAiStyleStandIn {
  public OpenAiStandIn() {
    super("openai", "gpt-6.2-sol");
  }

  @Override
  String callPath() {
    return "/responses";
  }

  @Override
  Seen read(HttpServerRequest request, JsonNode body) {
    allowOnly(
        body,
        "model",
        "instructions",
        "input",
        "tools",
        "max_output_tokens",
        "stream",
        "store",
        "include");
    String model = body.path("model").asText();
    require(!body.path("store").asBoolean(true), "This account cannot store responses");
    require(body.path("max_output_tokens").asInt() >= 16, "max_output_tokens must be at least 16");
    require(
        reasons(model) || !body.has("include"),
        "Encrypted content is not supported with this model.");
    Transcript transcript = new Transcript(NAME);
    for (JsonNode tool : body.path("tools")) {
      allowOnly(tool, "type", "name", "description", "parameters", "strict");
      require(!tool.path("strict").asBoolean(true), "A strict schema must require every property");
      transcript.tool(tool.path("name").asText(), tool.path("parameters"));
    }
    Set<String> reasoned = new HashSet<>();
    String awaited = null;
    for (JsonNode item : body.path("input")) {
      String type = item.path("type").asText("message");
      String response = item.path("id").asText().replaceAll("^[a-z]+_|_.*", "");
      require(
          awaited == null || awaited.equals(response),
          "A reasoning item came without its required following item");
      awaited = null;
      if (type.equals("reasoning")) {
        require(
            item.path("encrypted_content")
                .asText()
                .equals(sign(model, item.path("id").asText())),
            "The encrypted content could not be verified");
        reasoned.add(response);
        awaited = response;
        transcript.signed();
      } else {
        require(
            response.isEmpty() || !reasons(model) || reasoned.contains(response),
            "An item came without its required reasoning item");
        readItem(transcript, type, item);
      }
    }
    return transcript.seen(
        model,
        body.path("instructions").asText(),
        body.path("max_output_tokens").asInt());
  }

  private static void readItem(Transcript transcript, String type, JsonNode item) {
    String id = item.path("call_id").asText();
    require(id.length() <= 64, "call_id is too long");
    JsonNode content = item.path("content");
    switch (type + item.path("role").asText()) {
      case "messageuser" -> transcript.user(content.asText());
      case "messageassistant" ->
        transcript.assistant(content.asText() + String.join("", content.findValuesAsText("text")));
      case "function_call" ->
        transcript.call(
            id, item.path("name").asText(), parse(item.path("arguments").asText()));
      case "function_call_output" ->
        transcript.markedResult(id, item.path("output").asText());
      default -> throw new Transcript.Invalid("Unknown input item " + type);
    }
  }

  private static boolean reasons(String model) {
    return !model.startsWith("gpt-4");
  }

  private List<ObjectNode> items(JsonNode request, Written answer) {
    List<ObjectNode> items = new ArrayList<>();
    if (reasons(answer.model())) {
      String id = "rs_" + answer.serial();
      boolean included = request.path("include").toString().contains("reasoning.encrypted_content");
      items.add(json(
          "type",
          "reasoning",
          "id",
          id,
          "summary",
          List.of(),
          "encrypted_content",
          included ? sign(answer.model(), id) : null));
    }
    if (!answer.text().isEmpty()) {
      JsonNode part = json("type", "output_text", "text", answer.text(), "annotations", List.of());
      items.add(json(
          "type",
          "message",
          "id",
          "msg_" + answer.serial(),
          "role",
          "assistant",
          "status",
          "completed",
          "content",
          List.of(part)));
    }
    for (Turn.Call call : answer.calls()) {
      String suffix = answer.serial() + "_" + items.size();
      items.add(json(
          "type",
          "function_call",
          "id",
          "fc_" + suffix,
          "call_id",
          "call_" + suffix,
          "name",
          call.name(),
          "arguments",
          call.arguments()));
    }
    return items;
  }

  @Override
  List<String> stream(JsonNode request, Written answer) {
    List<JsonNode> events = new ArrayList<>();
    events.add(json(
        "type",
        "response.created",
        "response",
        json("status", "in_progress", "output", List.of()).putNull("error")));
    for (ObjectNode item : items(request, answer)) {
      events.add(json(
          "type",
          "response.output_item.added",
          "item",
          item.deepCopy().retain("type", "id", "call_id", "name")));
      Written.pieces(item.at("/content/0/text").asText())
          .forEach(piece -> events.add(json("type", "response.output_text.delta", "delta", piece)));
      Written.pieces(item.path("arguments").asText())
          .forEach(piece ->
              events.add(json("type", "response.function_call_arguments.delta", "delta", piece)));
      events.add(json("type", "response.output_item.done", "item", item));
    }
    JsonNode response = whole(request, answer);
    events.add(json("type", "response." + response.path("status").asText(), "response", response));
    return events.stream().map(ModelStandIn::frame).toList();
  }

  @Override
  JsonNode whole(JsonNode request, Written answer) {
    boolean done = answer.stop() == Reply.Stop.DONE;
    String reason = answer.stop() == Reply.Stop.LENGTH ? "max_output_tokens" : "content_filter";
    return json(
            "object",
            "response",
            "status",
            done ? "completed" : "incomplete",
            "incomplete_details",
            done ? null : json("reason", reason),
            "output",
            items(request, answer),
            "usage",
            usage(answer, "input", "output"))
        .putNull("error");
  }

  @Override
  String errorFrame() {
    JsonNode error = json("code", "server_error", "message", "The server had an error");
    return frame(
        json("type", "response.failed", "response", json("status", "failed", "error", error)));
  }

  @Override
  boolean billsCacheWrites() {
    return true;
  }
}
