package dev.rondo.testing.models;

import static dev.rondo.testing.models.Transcript.allowOnly;
import static dev.rondo.testing.models.Transcript.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.integrations.models.Reply;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A Chat Completions server, in one of three manners. */
public final class CompatibleStandIn extends OpenAiStyleStandIn {
  public enum Manner {
    /** Streams calls in fragments, and thinks in {@code reasoning}. */
    VLLM,
    /** Sends calls whole under one index, reports no cache, and reads only {@code max_tokens}. */
    OLLAMA,
    /**
     * A gateway to one of OpenAI's reasoning models, which refuse {@code max_tokens}. It leaves out
     * an ordinary finish_reason.
     */
    GATEWAY,
    /** OpenRouter in front of Gemini, whose calls must come back with {@code reasoning_details}. */
    ROUTER
  }

  private final Manner manner;

  public CompatibleStandIn() {
    this(Manner.VLLM);
  }

  public CompatibleStandIn(Manner manner) {
    super("openai_compatible", "local-model");
    this.manner = manner;
  }

  @Override
  public Map<String, Object> integration() {
    Map<String, Object> body = super.integration();
    body.put("prices", Map.of(model(), Map.of("input", 2, "output", 10)));
    body.put("context_tokens", 128_000);
    return body;
  }

  @Override
  String callPath() {
    return "/chat/completions";
  }

  @Override
  Seen read(HttpServerRequest request, JsonNode body) {
    allowOnly(
        body,
        "model",
        "messages",
        "tools",
        "max_tokens",
        "max_completion_tokens",
        "stream",
        "stream_options");
    require(
        manner != Manner.GATEWAY || !body.has("max_tokens"),
        "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.");
    require(!body.has("tools") || !body.path("tools").isEmpty(), "tools must not be empty");
    Transcript transcript = new Transcript(NAME);
    body.path("tools")
        .forEach(tool ->
            transcript.tool(tool.at("/function/name").asText(), tool.at("/function/parameters")));
    String system = "";
    String before = "";
    for (JsonNode message : body.path("messages")) {
      String role = message.path("role").asText();
      String content = message.path("content").asText("");
      require(role.equals("tool") || !role.equals(before), "Conversation roles must alternate");
      switch (role) {
        case "system" -> {
          require(before.isEmpty(), "The system message must come first");
          system = content;
        }
        case "user" -> transcript.user(content);
        case "assistant" -> readAssistant(transcript, message);
        case "tool" -> transcript.markedResult(message.path("tool_call_id").asText(), content);
        default -> throw new Transcript.Invalid("Unexpected role " + role);
      }
      before = role;
    }
    int allowance = body.path(manner == Manner.GATEWAY ? "max_completion_tokens" : "max_tokens")
        .asInt();
    return transcript.seen(body.path("model").asText(), system, allowance);
  }

  private void readAssistant(Transcript transcript, JsonNode message) {
    String content = message.path("content").asText("");
    require(
        !content.isEmpty() || !message.path("tool_calls").isEmpty(),
        "An assistant message needs content or tool calls");
    require(
        manner != Manner.ROUTER
            || message.path("tool_calls").isEmpty()
            || message.at("/reasoning_details/0").equals(signature(message.at("/tool_calls/0"))),
        "Function call is missing a thought_signature");
    transcript.assistant(content);
    if (message.path("reasoning").asText().equals(Written.THOUGHT)) {
      transcript.signed();
    }
    for (JsonNode call : message.path("tool_calls")) {
      require(
          call.path("id").asText().matches(".{1,40}"),
          "A tool call's id must have 1 to 40 characters");
      transcript.call(
          call.path("id").asText(),
          call.at("/function/name").asText(),
          parse(call.at("/function/arguments").asText()));
    }
  }

  private JsonNode signature(JsonNode call) {
    String id = call.path("id").asText();
    return json(
        "type", "reasoning.encrypted", "format", "google-gemini-v1", "id", id, "data", sign(id));
  }

  @Override
  List<String> stream(JsonNode request, Written answer) {
    List<JsonNode> deltas = new ArrayList<>();
    deltas.add(json("role", "assistant").putNull("content"));
    Written.pieces(Written.THOUGHT).forEach(piece -> deltas.add(json("reasoning", piece)));
    Written.pieces(answer.text()).forEach(piece -> deltas.add(json("content", piece)));
    List<ObjectNode> calls = calls(answer);
    for (int index = 0; index < calls.size(); index++) {
      ObjectNode call = calls.get(index).put("index", manner == Manner.OLLAMA ? 0 : index);
      String arguments = manner == Manner.OLLAMA
          ? ""
          : call.withObjectProperty("function").remove("arguments").asText();
      deltas.add(json("tool_calls", List.of(call)));
      for (String piece : Written.pieces(arguments)) {
        deltas.add(json(
            "tool_calls", List.of(json("index", index, "function", json("arguments", piece)))));
      }
    }
    if (manner == Manner.ROUTER && !calls.isEmpty()) {
      deltas.add(json("reasoning_details", List.of(signature(calls.getFirst()))));
    }
    List<String> frames = new ArrayList<>();
    deltas.forEach(delta -> frames.add(frame(
        json("choices", List.of(json("delta", delta).putNull("finish_reason"))).putNull("usage"))));
    if (manner != Manner.GATEWAY || answer.stop() != Reply.Stop.DONE) {
      frames.add(frame(
          json("choices", List.of(json("delta", json(), "finish_reason", finishReason(answer))))));
    }
    if (request.at("/stream_options/include_usage").asBoolean() && answer.usage() != null) {
      frames.add(frame(json("choices", List.of(), "usage", usage(answer, "prompt", "completion"))));
    }
    frames.add("data: [DONE]\n\n");
    return frames;
  }

  @Override
  JsonNode whole(JsonNode request, Written answer) {
    JsonNode message = json(
        "role",
        "assistant",
        "content",
        answer.text(),
        "reasoning",
        Written.THOUGHT,
        "tool_calls",
        calls(answer));
    return json(
        "choices", List.of(json("message", message, "finish_reason", finishReason(answer))),
        "usage", usage(answer, "prompt", "completion"));
  }

  /** The ids have a dot and a colon, as some open models write them. */
  private static List<ObjectNode> calls(Written answer) {
    List<ObjectNode> calls = new ArrayList<>();
    for (Turn.Call call : answer.calls()) {
      String id = "functions.%d:%d".formatted(answer.serial(), calls.size());
      calls.add(json(
          "id",
          id,
          "type",
          "function",
          "function",
          json("name", call.name(), "arguments", call.arguments())));
    }
    return calls;
  }

  private static String finishReason(Written answer) {
    return switch (answer.stop()) {
      case LENGTH -> "length";
      case REFUSED -> "content_filter";
      case DONE -> answer.abandoned() ? "abort" : answer.calls().isEmpty() ? "stop" : "tool_calls";
    };
  }

  @Override
  Refusal refusal(Turn.Fault fault, Duration retryAfter) {
    return fault == Turn.Fault.TOO_LONG && manner == Manner.VLLM
        ? new Refusal(
            400,
            json(
                "object",
                "error",
                "message",
                "This model's maximum context length is 32768 tokens.",
                "code",
                400))
        : super.refusal(fault, retryAfter);
  }

  @Override
  boolean usesCache(JsonNode request) {
    return manner != Manner.OLLAMA;
  }
}
