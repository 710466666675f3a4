package dev.rondo.blocks;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.deliveries.HttpOutbox;
import dev.rondo.deliveries.Ledger;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.http.HttpCall;
import dev.rondo.integrations.http.HttpCaller;
import dev.rondo.integrations.http.HttpService;
import dev.rondo.integrations.http.HttpUrl;
import dev.rondo.markup.BodyEncoding;
import dev.rondo.markup.HeaderEncoding;
import dev.rondo.markup.UrlEncoding;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.StructureSetting;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.templates.BlockValue;
import dev.rondo.templates.JsonValue;
import dev.rondo.templates.Scope;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A call to an HTTP API. */
public final class ApiBlock implements Block {
  public record Type(Clients clients, Ledger ledger, HttpCaller caller) implements BlockType {
    @Override
    public String name() {
      return "api";
    }

    @Override
    public Block compile(BlockSettings settings) {
      return new ApiBlock(this, settings);
    }
  }

  private enum Method {
    GET,
    HEAD,
    OPTIONS,
    POST,
    PUT,
    PATCH,
    DELETE
  }

  private static final String CONTENT_TYPE = "Content-Type";
  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?(?!utf-?8)\\w");

  private final Type type;
  private final HttpOutbox outbox;
  private final Optional<String> integration;
  private final Method method;
  private final Optional<TemplateSetting> url;
  private final Map<String, TemplateSetting> headers;
  private final Optional<StructureSetting> json;
  private final Optional<TemplateSetting> body;
  private final Duration timeout;
  private final int retries;

  private ApiBlock(Type type, BlockSettings settings) {
    Fields fields = settings.fields();
    this.type = type;
    outbox = new HttpOutbox(type.ledger());
    integration = fields.optionalText("integration");
    url = integration.isPresent()
        ? settings.optionalTemplate("url")
        : Optional.of(settings.template("url"));
    headers = settings.templatesByName("headers");
    headers.keySet().forEach(HttpCall::checkHeaderName);
    json = settings.structure("json");
    body = settings.optionalTemplate("body");
    if (json.isPresent() && body.isPresent()) {
      throw new FieldFailure("body", "give either \"json\" or \"body\", not both.");
    }
    method = fields
        .optionalChoice("method", Method.class)
        .orElse(json.isPresent() || body.isPresent() ? Method.POST : Method.GET);
    timeout = Duration.ofSeconds(fields.integer("timeout_s", 1, 600, 30));
    retries = fields.integer("retries", 0, 10, 3);
  }

  @Override
  public boolean isDestination() {
    return !Set.of(Method.GET, Method.HEAD, Method.OPTIONS).contains(method);
  }

  @Override
  public Output run(BlockContext context) {
    Scope scope = context.scope();
    Optional<HttpService> service =
        integration.map(id -> type.clients().client(id, HttpService.class));
    String address =
        url.map(setting -> setting.render(scope, UrlEncoding::encode)).orElse("");
    Map<String, String> sent = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.forEach((name, value) -> sent.put(
        name,
        value.render(
            scope, rendered -> HeaderEncoding.oneLine(rendered.requireDefined().text()))));
    if (json.isPresent() || body.isPresent()) {
      sent.putIfAbsent(
          CONTENT_TYPE,
          service
              .flatMap(HttpService::contentType)
              .orElse(json.isPresent() ? "application/json" : "text/plain; charset=utf-8"));
    }
    String content = content(scope, sent.getOrDefault(CONTENT_TYPE, ""));
    HttpCall call = new HttpCall(
        method.name(),
        service.map(known -> known.url(address)).orElseGet(() -> HttpUrl.parse(address)),
        sent,
        content.getBytes(UTF_8),
        timeout);

    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("method", call.method());
    fields.put("url", call.url().toString());
    outbox
        .call(
            context.sender(),
            call,
            retries,
            service.isPresent() ? service.get()::call : type.caller()::call)
        .ifPresentOrElse(fields::putAll, () -> {
          fields.put("status", null);
          fields.put("headers", Map.of());
          fields.put("data", null);
          fields.put("body", content);
          fields.put("dry_run", true);
        });
    return new Output(fields);
  }

  @Override
  public Object value(Output output, Scope scope) {
    Supplier<@Nullable Object> data = () -> new JsonValue(output.fields().get("data"));
    return new BlockValue(
        data,
        Map.of(
            "data",
            data,
            "status",
            () -> output.fields().get("status"),
            "headers",
            () -> new JsonValue(output.fields().get("headers"))));
  }

  @Override
  public Optional<Set<String>> attributes() {
    return Optional.of(Set.of("data", "status", "headers"));
  }

  private String content(Scope scope, String contentType) {
    if (CHARSET.matcher(contentType).find()) {
      throw badInput("a body is always sent as UTF-8. Name that charset in Content-Type, or none.");
    }
    return json.map(setting -> Json.write(setting.value(scope)))
        .or(() -> body.map(setting ->
            setting.render(scope, rendered -> BodyEncoding.encode(rendered, contentType))))
        .orElse("");
  }
}
