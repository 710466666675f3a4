package dev.rondo.integrations.models;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.IntegrationClient;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancellation;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** One model integration: an account with a vendor, or a server. */
final class ModelClient implements IntegrationClient {
  private static final int USUAL_OUTPUT_TOKENS = 16_000;
  private static final Pattern WRITES_4K =
      Pattern.compile("claude-3-(haiku|sonnet|opus).*|gpt-3.*|gpt-4(-.*)?");
  private static final Pattern WRITES_8K = Pattern.compile("claude-3-5-.*|gemini-(1\\.5|2\\.0)-.*");
  private static final Duration TEST_PATIENCE = Duration.ofSeconds(20);

  private final Vendor vendor;
  private final ModelSettings settings;
  private final Transport transport;
  private final Faults faults;
  private final Set<String> needNewerAllowance = ConcurrentHashMap.newKeySet();

  ModelClient(Vendor vendor, ModelSettings settings, Transport transport) {
    this.vendor = vendor;
    this.settings = settings;
    this.transport = transport;
    this.faults =
        new Faults(vendor.isHosted() ? vendor.title() : settings.baseUrl(), settings.apiKey());
  }

  ModelSettings settings() {
    return settings;
  }

  int maxOutputTokens(String model) {
    if (settings.maxOutputTokens() > 0) {
      return settings.maxOutputTokens();
    }
    if (WRITES_4K.matcher(model).matches()) {
      return 4096;
    }
    int most = WRITES_8K.matcher(model).matches() ? 8192 : USUAL_OUTPUT_TOKENS;
    // vLLM refuses a call whose prompt and allowance together pass its window.
    return vendor.isHosted()
        ? most
        : Math.clamp(settings.contextTokens() / 4, Model.FEWEST_OUTPUT_TOKENS, most);
  }

  /** Lists the models, which costs nothing. */
  @Override
  public String test() {
    JsonNode answer;
    try (Exchange exchange = transport.get(
        settings.baseUrl() + vendor.modelsPath(),
        vendor.headers(settings.apiKey()),
        TEST_PATIENCE)) {
      int status = exchange.status();
      answer = Trees.parse(exchange.rest());
      if (status != 200) {
        throw faults.ofStatus(status, exchange.retryAfter(), answer);
      }
    }
    if (!answer.has("data") && !answer.has("models")) {
      throw faults.foreignAnswer();
    }
    Map<String, String> offered = new HashMap<>();
    for (JsonNode model : answer.path(answer.has("data") ? "data" : "models")) {
      String name = Trees.text(model, model.has("id") ? "id" : "name");
      offered.put(Prices.family(name).replaceFirst(":latest$", ""), name);
    }
    return "Reached %s, which offers %d %s.%s"
        .formatted(
            faults.service(),
            offered.size(),
            offered.size() == 1 ? "model" : "models",
            settings
                .defaultModel()
                .filter(name ->
                    !offered.containsValue(name) && Prices.find(offered, name).isEmpty())
                .map(name -> " The default model, " + name + ", is not among them.")
                .orElse(""));
  }

  Reply send(String model, Prompt prompt, Attempt attempt, Cancellation cancellation) {
    History history = new History(
        prompt,
        Fingerprint.EMPTY
            .and(vendor.type())
            .and(settings.baseUrl())
            .and(settings.apiKey())
            .and(model));
    return switch (vendor) {
      case ANTHROPIC -> perform(new AnthropicCall(model, history, attempt), attempt, cancellation);
      case OPENAI -> perform(new ResponsesCall(model, history, attempt), attempt, cancellation);
      case GEMINI -> perform(new GeminiCall(model, history, attempt), attempt, cancellation);
      case OPENAI_COMPATIBLE -> chat(model, history, attempt, cancellation);
    };
  }

  /** Learns from a refusal, which costs nothing, under which name a model takes its allowance. */
  private Reply chat(String model, History history, Attempt attempt, Cancellation cancellation) {
    if (!needNewerAllowance.contains(model)) {
      try {
        return perform(
            new ChatCall(model, history, attempt, ChatCall.ALLOWANCE), attempt, cancellation);
      } catch (Failure refusal) {
        if (refusal.code() != ErrorCode.BAD_INPUT
            || attempt.usage().prompt() > 0
            || !refusal.getMessage().contains("Use '" + ChatCall.NEWER_ALLOWANCE + "'")) {
          throw refusal;
        }
        needNewerAllowance.add(model);
      }
    }
    return perform(
        new ChatCall(model, history, attempt, ChatCall.NEWER_ALLOWANCE), attempt, cancellation);
  }

  private Reply perform(WireCall call, Attempt attempt, Cancellation cancellation) {
    Exchange exchange = transport.post(
        settings.baseUrl() + call.path(),
        vendor.headers(settings.apiKey()),
        Trees.write(call.request()),
        cancellation);
    try (exchange) {
      attempt.mayBeBilled(exchange::sentBytes);
      int status = exchange.status();
      if (status != 200) {
        attempt.mayBeBilled(() -> 0);
        throw faults.ofStatus(status, exchange.retryAfter(), Trees.parse(exchange.rest()));
      }
      EventStream stream = new EventStream(
          data -> read(call, attempt, data, call::readEvent),
          whole -> read(call, attempt, whole, call::readWhole));
      for (byte[] bytes = exchange.next(); bytes != null; bytes = exchange.next()) {
        stream.feed(bytes);
        attempt.announceText();
      }
      stream.end();
      if (!attempt.isFinished()) {
        if (stream.hadEvents()) {
          throw faults.unfinished();
        }
        attempt.mayBeBilled(() -> 0);
        throw faults.foreignAnswer();
      }
    }
    attempt.announceText();
    return call.reply();
  }

  private void read(WireCall call, Attempt attempt, String json, Consumer<JsonNode> reader) {
    if (json.strip().equals("[DONE]")) {
      call.readDone();
      return;
    }
    if (json.isBlank()) {
      return;
    }
    JsonNode event = Trees.parse(json);
    if (event.isMissingNode()) {
      throw faults.unfinished();
    }
    reader.accept(event);
    call.errorIn(event).ifPresent(error -> {
      Failure failure = faults.inAnswer(error);
      // A server's own fault may follow thinking that it never streamed.
      if (!(failure instanceof Setback) || failure.code() == ErrorCode.RATE_LIMITED) {
        attempt.refuse();
      }
      throw failure;
    });
  }
}
