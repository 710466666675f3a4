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
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gemini's generateContent. Every second answer gives its calls ids. */
public final class GeminiStandIn extends ModelStandIn {
  private static final Pattern PATH =
      Pattern.compile("/models/([\\w.-]+):streamGenerateContent\\?alt=sse");

  public GeminiStandIn() {
    super("gemini", "/v1beta", "gemini-3.1-pro-preview");
  }

  @Override
  String keyIn(MultiMap headers) {
    return headers.get("x-goog-api-key");
  }

  @Override
  String callPath() {
    return PATH.pattern();
  }

  @Override
  Seen read(HttpServerRequest request, JsonNode body) {
    String model =
        PATH.matcher(request.uri()).results().findFirst().orElseThrow().group(1);
    allowOnly(body, "contents", "systemInstruction", "tools", "generationConfig");
    allowOnly(body.path("generationConfig"), "maxOutputTokens");
    Transcript transcript = new Transcript("[a-zA-Z_][a-zA-Z0-9_.:-]{0,127}");
    for (JsonNode tool : body.at("/tools/0/functionDeclarations")) {
      allowOnly(tool, "name", "description", "parametersJsonSchema");
      transcript.tool(tool.path("name").asText(), tool.path("parametersJsonSchema"));
    }
    JsonNode contents = body.path("contents");
    for (int index = 0; index < contents.size(); index++) {
      JsonNode parts = contents.get(index).path("parts");
      String role = contents.get(index).path("role").asText();
      require(
          role.matches("user|model") && !parts.isEmpty(),
          "Each content needs a role, user or model, and parts");
      JsonNode before = contents.path(index - 1);
      if (role.equals("model")) {
        require(
            before.path("role").asText().equals("user"),
            "A model turn must come straight after a user turn");
        readModel(transcript, model, index, parts);
      } else {
        readUser(transcript, index - 1, before.path("parts"), parts);
      }
    }
    return transcript.seen(
        model,
        body.at("/systemInstruction/parts/0/text").asText(),
        body.at("/generationConfig/maxOutputTokens").asInt());
  }

  private void readModel(Transcript transcript, String model, int turn, JsonNode parts) {
    int calls = 0;
    for (JsonNode part : parts) {
      allowOnly(part, "text", "thought", "thoughtSignature", "functionCall");
      String signature = part.path("thoughtSignature").asText();
      JsonNode call = part.path("functionCall");
      if (signature.equals(sign(model, call.path("name").asText()))) {
        transcript.signed();
      } else {
        require(
            signature.matches("|skip_thought_signature_validator"), "Corrupted thought signature.");
      }
      if (call.isObject()) {
        require(calls > 0 || !signature.isEmpty(), "Function call is missing a thought_signature.");
        transcript.call(
            turn + "/" + calls++,
            call.path("name").asText(),
            call.has("args") ? call.get("args") : json());
      } else if (!part.path("thought").asBoolean()) {
        require(
            !signature.isEmpty() || !part.path("text").asText().isEmpty(), "A part must have data");
        transcript.assistant(part.path("text").asText());
      }
    }
  }

  private static void readUser(Transcript transcript, int turn, JsonNode asked, JsonNode parts) {
    List<JsonNode> calls = asked
        .valueStream()
        .filter(part -> part.has("functionCall"))
        .map(part -> part.get("functionCall"))
        .toList();
    require(
        calls.isEmpty() || calls.size() == parts.size(),
        "Function responses must match the calls in number");
    for (int index = 0; index < parts.size(); index++) {
      JsonNode answer = parts.get(index).path("functionResponse");
      if (answer.isMissingNode()) {
        require(!parts.get(index).path("text").asText().isEmpty(), "A part must have data");
        transcript.user(parts.get(index).path("text").asText());
        continue;
      }
      require(index < calls.size(), "A function response must come straight after its call");
      require(
          answer.path("name").equals(calls.get(index).path("name"))
              && answer.path("id").equals(calls.get(index).path("id")),
          "A function response must echo its call's name and id");
      JsonNode response = answer.path("response");
      require(response.isObject(), "response must be an object");
      boolean error = response.has("error");
      transcript.result(
          turn + "/" + index, response.path(error ? "error" : "output").asText(), error);
    }
  }

  private List<ObjectNode> parts(Written answer) {
    List<ObjectNode> parts = new ArrayList<>();
    parts.add(json("text", Written.THOUGHT, "thought", true));
    Written.pieces(answer.text()).forEach(piece -> parts.add(json("text", piece)));
    for (int index = 0; index < answer.calls().size() && !isMalformed(answer); index++) {
      Turn.Call call = answer.calls().get(index);
      String id = answer.serial() % 2 == 0 ? "fc%d-%d".formatted(answer.serial(), index) : null;
      parts.add(json(
          "functionCall",
          json("id", id, "name", call.name(), "args", parse(call.arguments())),
          "thoughtSignature",
          index == 0 ? sign(answer.model(), call.name()) : null));
    }
    parts.add(json(
        "text",
        "",
        "thoughtSignature",
        answer.calls().isEmpty() ? sign(answer.model(), "") : null));
    return parts;
  }

  private static boolean isMalformed(Written answer) {
    return answer.calls().stream().anyMatch(call -> !parse(call.arguments()).isObject());
  }

  @Override
  List<String> stream(JsonNode request, Written answer) {
    List<ObjectNode> parts = parts(answer);
    return IntStream.range(0, parts.size())
        .mapToObj(
            index -> chunk(answer, parts.subList(index, index + 1), index == parts.size() - 1))
        .map(chunk -> "data: " + chunk + "\r\n\r\n")
        .toList();
  }

  @Override
  JsonNode whole(JsonNode request, Written answer) {
    return chunk(answer, parts(answer), true);
  }

  private static JsonNode chunk(Written answer, List<ObjectNode> parts, boolean last) {
    String finishReason = switch (answer.stop()) {
      case LENGTH -> "MAX_TOKENS";
      case REFUSED -> "SAFETY";
      case DONE ->
        isMalformed(answer) ? "MALFORMED_FUNCTION_CALL" : answer.abandoned() ? "OTHER" : "STOP";
    };
    ObjectNode candidate = json("finishReason", last ? finishReason : null);
    candidate.putObject("content").put("role", "model").putArray("parts").addAll(parts);
    ObjectNode chunk = json();
    chunk.putArray("candidates").add(candidate);
    Usage usage = answer.usage();
    if (usage != null) {
      chunk.set(
          "usageMetadata",
          json(
              "promptTokenCount",
              usage.prompt(),
              "cachedContentTokenCount",
              usage.cacheRead(),
              "candidatesTokenCount",
              last ? usage.output() - answer.thinkingTokens() : 0,
              "thoughtsTokenCount",
              last ? answer.thinkingTokens() : 0));
    }
    return chunk;
  }

  @Override
  Refusal refusal(Turn.Fault fault, Duration retryAfter) {
    JsonNode retry = json(
        "@type",
        "type.googleapis.com/google.rpc.RetryInfo",
        "retryDelay",
        retryAfter.toSeconds() + "s");
    JsonNode daily =
        json("violations", List.of(json("quotaId", "GenerateRequestsPerDayPerProjectPerModel")));
    return switch (fault) {
      case OVERLOADED -> error(503, "UNAVAILABLE", "The model is overloaded.");
      case RATE_LIMITED ->
        error(429, "RESOURCE_EXHAUSTED", "You exceeded your current quota.", retry);
      case OUT_OF_CREDIT ->
        error(429, "RESOURCE_EXHAUSTED", "You exceeded your current quota.", daily, retry);
      case TOO_LONG ->
        new Refusal(
            400,
            invalid(
                "The input token count (1200000) exceeds the maximum number of tokens allowed (1048576)."));
      case WRONG_KEY ->
        error(400, "INVALID_ARGUMENT", "API key not valid.", json("reason", "API_KEY_INVALID"));
    };
  }

  @Override
  JsonNode invalid(String message) {
    return error(400, "INVALID_ARGUMENT", message).body();
  }

  private static Refusal error(int code, String status, String message, JsonNode... details) {
    return new Refusal(
        code,
        json(
            "error", json("code", code, "message", message, "status", status, "details", details)));
  }

  @Override
  JsonNode modelList() {
    return json("models", List.of(json("name", "models/" + model())));
  }
}
