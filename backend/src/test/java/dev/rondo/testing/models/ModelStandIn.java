package dev.rondo.testing.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.formats.Json;
import dev.rondo.integrations.models.Reply;
import dev.rondo.integrations.models.Usage;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A model vendor on loopback. It speaks the vendor's wire protocol, refuses what the vendor
 * refuses, and bills a token for every four bytes. Answers come from {@link #script}, then from
 * {@link #answer}.
 */
public abstract class ModelStandIn implements AutoCloseable {
  public static final String API_KEY = "stand-in-key-0123456789";

  private static final Vertx VERTX =
      Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setUseDaemonThread(true));
  private static final int THINKING_TOKENS = 20;
  private static final int SHORTEST_CACHED_PROMPT = 1024;

  record Refusal(int status, JsonNode body) {}

  private final String type;
  private final String root;
  private final String model;
  private final HttpServer server;
  private final String secret = UUID.randomUUID().toString();
  private final Queue<Turn> script = new ConcurrentLinkedQueue<>();
  private final Queue<Seen> requests = new ConcurrentLinkedQueue<>();
  private final Queue<String> refusals = new ConcurrentLinkedQueue<>();
  private final Map<Integer, Long> cache = new ConcurrentHashMap<>();
  private final AtomicInteger serials = new AtomicInteger();
  private final AtomicInteger hangUps = new AtomicInteger();
  private volatile Function<Seen, Turn> answers;
  private volatile CompletableFuture<Boolean> gate = CompletableFuture.completedFuture(true);
  private volatile long contextTokens = 200_000;

  ModelStandIn(String type, String root, String model) {
    this.type = type;
    this.root = root;
    this.model = model;
    server = VERTX
        .createHttpServer(new HttpServerOptions().setAcceptBacklog(4096))
        .requestHandler(request -> request
            .body()
            .onSuccess(body -> Thread.startVirtualThread(() -> serve(request, body.toString()))))
        .listen(0, "127.0.0.1")
        .await();
  }

  /** A new stand-in for each vendor, for {@code @MethodSource}, which also closes them. */
  public static Stream<ModelStandIn> all() {
    return Stream.<Supplier<ModelStandIn>>of(
            AnthropicStandIn::new, OpenAiStandIn::new, GeminiStandIn::new, CompatibleStandIn::new)
        .map(Supplier::get);
  }

  /** A body for {@code PUT /integrations/{id}}, free to change. Its default model has a price. */
  public Map<String, Object> integration() {
    return new HashMap<>(Map.of(
        "type",
        type,
        "api_key",
        API_KEY,
        "base_url",
        url(),
        "default",
        true,
        "default_model",
        model));
  }

  public String url() {
    return "http://127.0.0.1:" + server.actualPort() + root;
  }

  public String model() {
    return model;
  }

  /** Adds turns, each of which answers one request. */
  public void script(Turn... turns) {
    script.addAll(List.of(turns));
  }

  /** Answers whatever the script does not. The function runs on a virtual thread, and may block. */
  public void answer(Function<Seen, Turn> function) {
    answers = function;
  }

  /** Every valid request so far, including those that are being held. */
  public List<Seen> requests() {
    return List.copyOf(requests);
  }

  /** Why each invalid request was refused. */
  public List<String> refusals() {
    return List.copyOf(refusals);
  }

  /** How many clients closed the connection before their answer ended. */
  public int hangUps() {
    return hangUps.get();
  }

  /** Keeps requests waiting. One whose client hangs up meanwhile uses no turn. */
  public void hold() {
    if (gate.isDone()) {
      gate = new CompletableFuture<>();
    }
  }

  public void release() {
    gate.complete(true);
  }

  /** Prompts of more tokens than this are refused as too long. */
  public void contextTokens(long tokens) {
    contextTokens = tokens;
  }

  @Override
  public void close() {
    server.close().await();
    release();
  }

  @Override
  public String toString() {
    return type;
  }

  abstract String keyIn(MultiMap headers);

  /** What follows the base URL in a call, as a pattern. */
  abstract String callPath();

  /** @throws Transcript.Invalid for what the vendor refuses */
  abstract Seen read(HttpServerRequest request, JsonNode body);

  /** The frames of a stream. */
  abstract List<String> stream(JsonNode request, Written answer);

  abstract JsonNode whole(JsonNode request, Written answer);

  abstract Refusal refusal(Turn.Fault fault, Duration retryAfter);

  abstract JsonNode invalid(String message);

  abstract JsonNode modelList();

  /** The frame that reports a fault after the status 200. */
  String errorFrame() {
    return frame(refusal(Turn.Fault.OVERLOADED, Duration.ZERO).body());
  }

  boolean usesCache(JsonNode request) {
    return true;
  }

  boolean billsCacheWrites() {
    return false;
  }

  /** Only this stand-in can make it, and only from these parts. */
  final String sign(Object... parts) {
    return UUID.nameUUIDFromBytes((secret + List.of(parts)).getBytes(UTF_8)).toString();
  }

  private void serve(HttpServerRequest request, String body) {
    HttpServerResponse response = request.response();
    String path = request.uri().startsWith(root) ? request.uri().substring(root.length()) : "";
    if (!API_KEY.equals(keyIn(request.headers()))) {
      refuse(response, refusal(Turn.Fault.WRONG_KEY, Duration.ZERO));
    } else if (request.method().name().equals("GET") && path.matches("/models(\\?.*)?")) {
      response.end(modelList().toString());
    } else if (!request.method().name().equals("POST") || !path.matches(callPath())) {
      refuse(response, new Refusal(404, invalid("Not found")));
    } else {
      try {
        JsonNode json = parse(body);
        Transcript.require(json.isObject(), "The body is not a JSON object");
        Transcript.require(
            "application/json".equals(request.getHeader("Content-Type")), "Unsupported media type");
        call(response, json, read(request, json), tokens(body));
      } catch (RuntimeException | AssertionError e) {
        String message =
            e instanceof Transcript.Invalid ? e.getMessage() : "The test's own answer failed: " + e;
        refusals.add(message);
        refuse(response, new Refusal(400, invalid(message)));
      }
    }
  }

  private void call(HttpServerResponse response, JsonNode request, Seen seen, long promptTokens) {
    CompletableFuture<Boolean> awaited = gate.copy();
    response.closeHandler(nothing -> {
      if (!response.ended()) {
        hangUps.incrementAndGet();
      }
      awaited.complete(false);
    });
    requests.add(seen);
    if (!awaited.join()) {
      return;
    }
    Turn turn = promptTokens > contextTokens ? Turn.fault(Turn.Fault.TOO_LONG) : next(seen);
    if (turn.has(Turn.Twist.FAULT_IN_STREAM)) {
      ObjectNode event = refusal(turn.fault(), turn.retryAfter()).body().deepCopy();
      send(response, turn, List.of(frame(event.put("type", "error"))));
      return;
    }
    if (turn.fault() != null) {
      if (!turn.retryAfter().isZero() && !(this instanceof GeminiStandIn)) {
        response.putHeader("Retry-After", String.valueOf(turn.retryAfter().toSeconds()));
      }
      refuse(response, refusal(turn.fault(), turn.retryAfter()));
      return;
    }
    Written answer = write(turn, seen, promptUsage(request, seen, promptTokens));
    if (turn.has(Turn.Twist.PLAIN_JSON)) {
      response
          .putHeader("Content-Type", "application/json")
          .end(whole(request, answer).toString());
    } else {
      send(response, turn, stream(request, answer));
    }
  }

  private Turn next(Seen seen) {
    Turn turn = script.poll();
    Transcript.require(turn != null || answers != null, "The stand-in's script has run out");
    return turn != null ? turn : answers.apply(seen);
  }

  private void send(HttpServerResponse response, Turn turn, List<String> frames) {
    boolean breaks = turn.has(Turn.Twist.DROPS_MIDWAY)
        || turn.has(Turn.Twist.FAILS_MIDWAY)
        || turn.has(Turn.Twist.STALLS_MIDWAY);
    response.setChunked(true).putHeader("Content-Type", "text/event-stream");
    frames.subList(0, breaks ? frames.size() * 2 / 3 : frames.size()).forEach(response::write);
    if (turn.has(Turn.Twist.DROPS_MIDWAY)) {
      response.write("data: {").onComplete(written -> response.reset());
    } else if (turn.has(Turn.Twist.FAILS_MIDWAY)) {
      response.end(errorFrame());
    } else if (!breaks) {
      response.end();
    }
  }

  private Written write(Turn turn, Seen seen, Usage prompt) {
    long allowance = seen.maxOutputTokens();
    long visible = tokens(turn.text())
        + turn.calls().stream()
            .mapToLong(call -> tokens(call.name() + call.arguments()))
            .sum();
    long output = turn.usage() != null ? turn.usage().output() : visible + THINKING_TOKENS;
    boolean cutOff = output > allowance || turn.has(Turn.Twist.CUT_OFF);
    if (cutOff || turn.has(Turn.Twist.WHOLE_ALLOWANCE)) {
      output = allowance;
    }
    Usage billed = turn.usage() != null ? turn.usage() : prompt;
    return new Written(
        serials.incrementAndGet(),
        seen.model(),
        cutOff
            ? turn.text().substring(0, (int) Math.min(turn.text().length() / 2, 4 * allowance))
            : turn.text(),
        cutOff ? List.of() : turn.calls(),
        cutOff
            ? Reply.Stop.LENGTH
            : turn.has(Turn.Twist.DECLINED) ? Reply.Stop.REFUSED : Reply.Stop.DONE,
        turn.has(Turn.Twist.ABANDONED),
        turn.has(Turn.Twist.NO_USAGE)
            ? null
            : new Usage(billed.input(), output, billed.cacheRead(), billed.cacheWrite()),
        Math.max(0, output - visible));
  }

  /** What an earlier request with the same beginning left in the cache is read from it. */
  private Usage promptUsage(JsonNode request, Seen seen, long tokens) {
    if (tokens < SHORTEST_CACHED_PROMPT || !usesCache(request)) {
      return new Usage(tokens, 0, 0, 0);
    }
    long read = 0;
    int prefix = Objects.hash(seen.model(), seen.system(), seen.tools());
    for (Seen.Entry entry : seen.history()) {
      prefix = Objects.hash(prefix, entry);
      read = Math.min(tokens, cache.getOrDefault(prefix, read));
    }
    cache.put(prefix, tokens);
    return billsCacheWrites()
        ? new Usage(0, 0, read, tokens - read)
        : new Usage(tokens - read, 0, read, 0);
  }

  private static void refuse(HttpServerResponse response, Refusal refusal) {
    response
        .setStatusCode(refusal.status())
        .putHeader("Content-Type", "application/json")
        .end(refusal.body().toString());
  }

  private static long tokens(String text) {
    return Math.ceilDiv(text.getBytes(UTF_8).length, 4);
  }

  /** An event is named when its data has a type. */
  static String frame(JsonNode data) {
    return (data.has("type") ? "event: " + data.get("type").asText() + "\n" : "") + "data: " + data
        + "\n\n";
  }

  /** An object from names and values, without those whose value is null. */
  static ObjectNode json(Object... pairs) {
    ObjectNode object = Json.MAPPER.createObjectNode();
    for (int index = 0; index < pairs.length; index += 2) {
      Object value = pairs[index + 1];
      if (value != null) {
        object.set(
            (String) pairs[index],
            value instanceof JsonNode node ? node : Json.MAPPER.valueToTree(value));
      }
    }
    return object;
  }

  static JsonNode parse(String text) {
    try {
      return Json.MAPPER
          .reader()
          .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .readTree(text);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }
}
