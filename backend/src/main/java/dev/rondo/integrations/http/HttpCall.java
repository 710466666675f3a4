package dev.rondo.integrations.http;

import dev.rondo.formats.FieldFailure;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A request to make. The time allowed covers redirects and the whole answer. */
public final class HttpCall {
  private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
  private static final Pattern HEADER_NAME = Pattern.compile("[A-Za-z0-9!#$%&'*+.^_`|~-]+");
  private static final Set<String> OWN_HEADERS = Set.of(
      "host",
      "content-length",
      "transfer-encoding",
      "connection",
      "upgrade",
      "expect",
      "accept-encoding");

  private final String method;
  private final HttpUrl url;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final byte[] body;
  private final Duration timeout;

  public HttpCall(
      String method, HttpUrl url, Map<String, String> headers, byte[] body, Duration timeout) {
    this.method = method;
    this.url = url;
    this.headers.putAll(headers);
    this.body = body;
    this.timeout = timeout;
  }

  /** Refuses what is no header name, and the headers that frame a request. */
  public static void checkHeaderName(String name) {
    if (!HEADER_NAME.matcher(name).matches()) {
      throw new FieldFailure(
          "headers",
          "a header's name may hold only letters, digits and hyphens, with no colon or space.");
    }
    if (OWN_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
      throw new FieldFailure("headers", "Rondo sets the header %s itself. Remove it.", name);
    }
  }

  public String method() {
    return method;
  }

  public HttpUrl url() {
    return url;
  }

  public boolean mutates() {
    return !READING.contains(method);
  }

  /** The same call with headers added, except those that it has. */
  public HttpCall withDefaults(Map<String, String> defaults) {
    HttpCall call = new HttpCall(method, url, headers, body, timeout);
    defaults.forEach(call.headers::putIfAbsent);
    return call;
  }

  /** The call that follows a redirect. Another origin gets no header that could be a credential. */
  HttpCall redirected(HttpUrl next, boolean asGet) {
    HttpCall call =
        new HttpCall(asGet ? "GET" : method, next, headers, asGet ? new byte[0] : body, timeout);
    if (!next.origin().equals(url.origin())) {
      call.headers
          .keySet()
          .removeIf(name -> !name.matches("(?i)accept|content-type|user-agent|idempotency-key"));
    }
    if (asGet) {
      call.headers.remove("Content-Type");
    }
    return call;
  }

  Map<String, String> headers() {
    return headers;
  }

  byte[] body() {
    return body;
  }

  Duration timeout() {
    return timeout;
  }
}
