package dev.rondo.testing.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.integrations.models.Usage;
import io.vertx.core.MultiMap;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** What OpenAI's two protocols share: the key, the errors and the list of models. */
abstract class OpenAiStyleStandIn extends ModelStandIn {
  static final String NAME = "[a-zA-Z0-9_-]{1,64}";

  OpenAiStyleStandIn(String type, String model) {
    super(type, "/v1", model);
  }

  @Override
  String keyIn(MultiMap headers) {
    return String.valueOf(headers.get("Authorization")).replaceFirst("^Bearer ", "");
  }

  @Override
  Refusal refusal(Turn.Fault fault, Duration retryAfter) {
    return switch (fault) {
      case OVERLOADED -> new Refusal(503, error("server_error", null, "The server is overloaded"));
      case RATE_LIMITED ->
        new Refusal(
            429,
            error(
                "tokens",
                "rate_limit_exceeded",
                "Rate limit reached. Please try again in %s.".formatted(inWords(retryAfter))));
      case OUT_OF_CREDIT ->
        new Refusal(
            429,
            error("insufficient_quota", "insufficient_quota", "You exceeded your current quota"));
      case TOO_LONG ->
        new Refusal(
            400,
            error(
                "invalid_request_error",
                "context_length_exceeded",
                "Your input is too large for this model."));
      case WRONG_KEY ->
        new Refusal(
            401,
            error(
                "invalid_request_error",
                "invalid_api_key",
                "Incorrect API key provided: wro***key."));
    };
  }

  @Override
  JsonNode invalid(String message) {
    return error("invalid_request_error", null, message);
  }

  @Override
  JsonNode modelList() {
    return json("object", "list", "data", List.of(json("object", "model", "id", model())));
  }

  /** @param prompt the protocol's word for the prompt's tokens, whose count includes cached ones */
  static JsonNode usage(Written answer, String prompt, String output) {
    Usage usage = answer.usage();
    return usage == null
        ? null
        : json(
            prompt + "_tokens",
            usage.prompt(),
            prompt + "_tokens_details",
            json("cached_tokens", usage.cacheRead(), "cache_write_tokens", usage.cacheWrite()),
            output + "_tokens",
            usage.output(),
            output + "_tokens_details",
            json("reasoning_tokens", answer.thinkingTokens()),
            "total_tokens",
            usage.prompt() + usage.output());
  }

  /** Such as 28ms, 2.512s or 1m30s. */
  private static String inWords(Duration pause) {
    return pause.toSeconds() == 0
        ? pause.toMillis() + "ms"
        : pause.toString().substring(2).toLowerCase(Locale.ROOT);
  }

  private static JsonNode error(String type, String code, String message) {
    return json(
        "error", json("message", message, "type", type).put("code", code).putNull("param"));
  }
}
