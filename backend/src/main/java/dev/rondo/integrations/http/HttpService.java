package dev.rondo.integrations.http;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.remoteUnavailable;

import dev.rondo.formats.FieldFailure;
import dev.rondo.integrations.IntegrationClient;
import dev.rondo.work.Cancellation;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * An HTTP API that an admin has set up. Its secret headers go to its own origin and nowhere else.
 */
public final class HttpService implements IntegrationClient {
  private static final Duration TEST_TIMEOUT = Duration.ofSeconds(15);

  private final HttpCaller caller;
  private final HttpUrl base;
  private final Map<String, String> secretHeaders;
  private final Redaction redaction;

  public HttpService(HttpCaller caller, String baseUrl, Map<String, String> secretHeaders) {
    this.caller = caller;
    this.base = HttpUrl.parse(baseUrl);
    this.secretHeaders = secretHeaders;
    this.redaction = new Redaction(secretHeaders);
    if (base.target().contains("?")) {
      throw new FieldFailure(
          "base_url", "\"base_url\" cannot have a query, since paths are added to its end.");
    }
  }

  /** A path after the base URL, or a whole URL as it is. */
  public HttpUrl url(String path) {
    return base.append(path);
  }

  /** The type that its headers give every body, if they do. */
  public Optional<String> contentType() {
    return secretHeaders.entrySet().stream()
        .filter(header -> header.getKey().equalsIgnoreCase("Content-Type"))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** As {@link HttpCaller#call}. A header of the call's own wins over a secret one. */
  public HttpReply call(HttpCall call, Cancellation cancellation) {
    boolean own = call.url().origin().equals(base.origin());
    return caller.call(
        own ? call.withDefaults(secretHeaders) : call, base.origin(), redaction, cancellation);
  }

  /** Many APIs have nothing at their base URL, so only a refused sign-in or a fault fails. */
  @Override
  public String test() {
    HttpReply reply =
        call(new HttpCall("GET", base, Map.of(), new byte[0], TEST_TIMEOUT), new Cancellation());
    if (reply.status() == 401 || reply.status() == 403) {
      throw badInput("%s Check the headers.", reply.summary());
    }
    if (reply.status() >= 500) {
      throw remoteUnavailable("%s", reply.summary());
    }
    return "Reached %s, which answered %d.".formatted(base, reply.status());
  }
}
