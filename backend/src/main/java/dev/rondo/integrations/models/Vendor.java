package dev.rondo.integrations.models;

import java.util.Locale;
import java.util.Map;

/** The kinds of model integration, with what each assumes when a setting is left out. */
enum Vendor {
  ANTHROPIC("Anthropic", "https://api.anthropic.com/v1", "claude-sonnet-5-5", 200_000),
  OPENAI("OpenAI", "https://api.openai.com/v1", "gpt-6.2-sol", 128_000),
  GEMINI(
      "Google Gemini",
      "https://generativelanguage.googleapis.com/v1beta",
      "gemini-3.8-flash",
      200_000),
  OPENAI_COMPATIBLE("OpenAI-compatible server", "http://localhost:11434/v1", "qwen3", 32_000);

  private final String title;
  private final String baseUrl;
  private final String model;
  private final int contextTokens;

  Vendor(String title, String baseUrl, String model, int contextTokens) {
    this.title = title;
    this.baseUrl = baseUrl;
    this.model = model;
    this.contextTokens = contextTokens;
  }

  /** The integration's {@code type}. */
  String type() {
    return name().toLowerCase(Locale.ROOT);
  }

  String title() {
    return title;
  }

  /** A hosted vendor needs a key. For any other, the base URL and the model are only examples. */
  boolean isHosted() {
    return this != OPENAI_COMPATIBLE;
  }

  String baseUrl() {
    return baseUrl;
  }

  String model() {
    return model;
  }

  int contextTokens() {
    return contextTokens;
  }

  Map<String, String> headers(String apiKey) {
    return switch (this) {
      case ANTHROPIC -> Map.of("x-api-key", apiKey, "anthropic-version", "2023-06-01");
      case GEMINI -> Map.of("x-goog-api-key", apiKey);
      case OPENAI, OPENAI_COMPATIBLE ->
        apiKey.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + apiKey);
    };
  }

  /** Lists the models in one page. */
  String modelsPath() {
    return switch (this) {
      case ANTHROPIC -> "/models?limit=1000";
      case GEMINI -> "/models?pageSize=1000";
      case OPENAI, OPENAI_COMPATIBLE -> "/models";
    };
  }
}
