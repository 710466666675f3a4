package dev.rondo.integrations.models;

import static dev.rondo.integrations.IntegrationField.optional;

import dev.rondo.formats.Fields;
import dev.rondo.integrations.IntegrationClient;
import dev.rondo.integrations.IntegrationField;
import dev.rondo.integrations.IntegrationField.Kind;
import dev.rondo.integrations.IntegrationType;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The integration type of one model vendor. */
public final class ModelType implements IntegrationType<IntegrationClient> {
  /** Reasoning models, and local ones that are still loading, can be silent for minutes. */
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);

  private final Vendor vendor;
  private final Transport transport;

  ModelType(Vendor vendor, Transport transport) {
    this.vendor = vendor;
    this.transport = transport;
  }

  /** One type for each vendor, over one HTTP client that closes with Vert.x. */
  public static List<IntegrationType<?>> all(Vertx vertx) {
    Transport transport = new Transport(vertx, LONGEST_SILENCE);
    return Stream.of(Vendor.values())
        .<IntegrationType<?>>map(vendor -> new ModelType(vendor, transport))
        .toList();
  }

  @Override
  public String name() {
    return vendor.type();
  }

  @Override
  public String title() {
    return vendor.title();
  }

  @Override
  public List<IntegrationField> fields() {
    boolean hosted = vendor.isHosted();
    return List.of(
        new IntegrationField(
            "api_key",
            "API key",
            Kind.SECRET,
            hosted,
            "",
            hosted ? "" : "Ollama needs none.",
            List.of()),
        new IntegrationField(
            "base_url",
            "Base URL",
            Kind.TEXT,
            !hosted,
            vendor.baseUrl(),
            hosted ? "Only for a proxy or gateway." : "What precedes /chat/completions.",
            List.of()),
        optional(
            "default_model",
            "Default model",
            Kind.TEXT,
            vendor.model(),
            "For agents that name no model."),
        optional(
            "default",
            "Workspace default",
            Kind.FLAG,
            "",
            "Agents that name no integration use this one."),
        optional(
            "max_30d_cost_usd",
            "Max 30-day cost (USD)",
            Kind.NUMBER,
            "100",
            "For all calls together. When empty, $100 for the workspace default and no limit for others."),
        optional(
            "prices",
            "Prices",
            Kind.PRICES,
            "",
            hosted
                ? "US dollars a million tokens, where yours differ from the price table."
                : "US dollars a million tokens. Enter 0 for a model that you run yourself."),
        optional(
            "context_tokens",
            "Context window (tokens)",
            Kind.NUMBER,
            String.valueOf(vendor.contextTokens()),
            hosted
                ? "Longer conversations are summarised to fit."
                : "Match the server's setting: Ollama may hold only 4,096 and drops the rest without a word."),
        optional(
            "max_output_tokens",
            "Longest answer (tokens)",
            Kind.NUMBER,
            "",
            "Thinking included. When empty, 16,000, or less for a small model."));
  }

  @Override
  public List<String> exclusiveFlags() {
    return List.of("default");
  }

  @Override
  public IntegrationClient connect(Fields settings) {
    return new ModelClient(vendor, ModelSettings.read(vendor, settings), transport);
  }
}
