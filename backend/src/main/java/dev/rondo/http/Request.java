package dev.rondo.http;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;
import static java.util.Objects.requireNonNull;

import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.formats.TextFile;
import io.vertx.core.MultiMap;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request whose body has arrived. */
public final class Request {
  /** The app's pages that create something are at {@code /reports/new} and the like. */
  public static final String RESERVED_ID = "new";

  private static final Pattern ID = Pattern.compile("[a-z0-9_-]{1,64}");
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([^\";\\s]+)");

  private final RoutingContext context;
  private final byte[] body;

  public Request(RoutingContext context, byte[] body) {
    this.context = context;
    this.body = body;
  }

  public String path(String name) {
    return requireNonNull(context.pathParam(name));
  }

  /** The {@code :id} of the path, for something that may be about to be created. */
  public String newId() {
    return usableId(path("id"));
  }

  public static String usableId(String id) {
    if (!ID.matcher(id).matches()) {
      throw badInput("\"%s\" cannot be an id. Use up to 64 of a-z, 0-9, _ and -.", id);
    }
    if (id.equals(RESERVED_ID)) {
      throw badInput("\"%s\" cannot be an id: it is reserved. Choose another.", id);
    }
    return id;
  }

  /** The {@code :id} of the path, for something that Rondo gave its id. */
  public UUID uuid(String what) {
    return uuid(path("id"), what);
  }

  public static UUID uuid(String id, String what) {
    try {
      return UUID.fromString(id);
    } catch (IllegalArgumentException e) {
      throw notFound("there is no %s \"%s\".", what, id);
    }
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(context.request().getHeader(name));
  }

  public Optional<String> cookie(String name) {
    return Optional.ofNullable(context.request().getCookie(name)).map(Cookie::getValue);
  }

  public boolean changesNothing() {
    return Set.of("GET", "HEAD").contains(context.request().method().name());
  }

  public String remoteAddress() {
    return context.request().remoteAddress().hostAddress();
  }

  /** The query's values. A repeated key gives a list. */
  public Fields query() {
    return new Fields(Form.parse(Objects.toString(context.request().query(), "")));
  }

  public Paging paging() {
    Fields query = query();
    return Paging.of(
        query.integer("limit", 1, Paging.MAX_LIMIT, Paging.DEFAULT_LIMIT),
        query.optionalText("cursor").orElse(""));
  }

  public Precondition precondition() {
    return new Precondition(
        header("If-Match").orElse(null), header("If-None-Match").isPresent());
  }

  /** The Content-Type without its parameters; empty when there is none. */
  public String mediaType() {
    return header("Content-Type").orElse("").split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  public byte[] bytes() {
    return body;
  }

  public String text() {
    Matcher charset = CHARSET.matcher(header("Content-Type").orElse(""));
    return TextFile.decode(body, charset.find() ? charset.group(1) : null);
  }

  /** The body as a JSON object. No body is an empty one. */
  public Fields json() {
    String text = text();
    return text.isBlank() ? new Fields(Map.of()) : Fields.of(Json.parse(text), "the request body");
  }

  /**
   * The body's values, from a form or a JSON object. JSON sent under a form's type is still JSON.
   */
  public Map<String, @Nullable Object> formOrJson() {
    if (mediaType().equals(Form.MULTIPART)) {
      MultiMap attributes = context.request().formAttributes();
      return Form.values(attributes.entries());
    }
    if (mediaType().equals(Form.URL_ENCODED) && !text().stripLeading().matches("(?s)[\\[{].*")) {
      return Form.parse(text());
    }
    return json().values();
  }
}
