package dev.rondo.integrations.http;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.forbidden;
import static java.util.Objects.requireNonNull;

import dev.rondo.errors.Failure;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancellation;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.PoolOptions;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes Rondo's outgoing HTTP calls, over pooled connections. Before the first request and after
 * every redirect it resolves the host, judges the addresses, and connects to one that it judged.
 */
public final class HttpCaller implements AutoCloseable {
  /** Finds the addresses of a host. */
  interface Resolver {
    InetAddress[] resolve(String host) throws UnknownHostException;
  }

  private static final int MAX_REDIRECTS = 5;
  private static final int CONNECTIONS_PER_HOST = 64;

  /** Below the five seconds after which many servers close an idle connection unannounced. */
  private static final int KEEP_ALIVE_SECONDS = 4;

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Map<String, String> DEFAULT_HEADERS = Map.of(
      "User-Agent", "Rondo", "Accept", "application/json, */*;q=0.8", "Accept-Encoding", "gzip");

  private final Vertx vertx;
  private final AllowedHosts allowed;
  private final Resolver resolver;
  private final HttpClientAgent client;

  public HttpCaller(Vertx vertx, AllowedHosts allowed) {
    this(vertx, allowed, InetAddress::getAllByName, new HttpClientOptions());
  }

  HttpCaller(Vertx vertx, AllowedHosts allowed, Resolver resolver, HttpClientOptions options) {
    this.vertx = vertx;
    this.allowed = allowed;
    this.resolver = resolver;
    this.client = vertx.createHttpClient(
        options
            .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
            .setMaxHeaderSize(64 << 10)
            .setForceSni(true),
        new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_HOST));
  }

  /**
   * Makes one attempt, and gives the answer whatever its status.
   *
   * @throws Failure a {@link Setback} if the fault may pass
   */
  public HttpReply call(HttpCall call, Cancellation cancellation) {
    return call(call, "", Redaction.NONE, cancellation);
  }

  /** @param trusted an origin that an admin has named, which may therefore be anywhere */
  HttpReply call(HttpCall first, String trusted, Redaction redaction, Cancellation cancellation) {
    long deadline = System.nanoTime() + first.timeout().toNanos();
    HttpCall call = first;
    Answer answer = send(call, trusted, deadline, cancellation);
    for (int redirects = 1;
        REDIRECTS.contains(answer.status()) && answer.headers().containsKey("location");
        redirects++) {
      boolean asGet = call.mutates() && (answer.status() == 302 || answer.status() == 303);
      try {
        call = call.redirected(destination(call, answer, redirects), asGet);
        answer = send(call, trusted, deadline, cancellation);
      } catch (Failure failure) {
        String message = redaction.text(
            "after a redirect from " + first.url().origin() + ": " + failure.getMessage());
        if (first.mutates() && (asGet || !call.mutates())) {
          throw new UnusableAnswer(failure.code(), message);
        }
        throw failure instanceof Setback setback
            ? setback.saying(message)
            : new Failure(failure.code(), message);
      }
    }
    return answer.read(redaction);
  }

  @Override
  public void close() {
    client.close().await();
  }

  private static HttpUrl destination(HttpCall call, Answer answer, int redirects) {
    HttpUrl next = call.url().resolve(requireNonNull(answer.headers().get("location")));
    if (redirects > MAX_REDIRECTS) {
      throw badInput("there were more than %d redirects. Call the final URL.", MAX_REDIRECTS);
    }
    // Browsers would go on with a GET, which drops the body and still looks like success.
    if (answer.status() == 301 && call.mutates()) {
      throw badInput("the URL has moved to %s. Call that one.", next);
    }
    return next;
  }

  private Answer send(HttpCall call, String trusted, long deadline, Cancellation cancellation) {
    List<InetAddress> addresses = addresses(call.url(), call.url().origin().equals(trusted));
    HttpCall complete = call.withDefaults(DEFAULT_HEADERS);
    for (int i = 0; ; i++) {
      try {
        return Exchange.perform(
            vertx,
            client,
            complete,
            addresses.get(i),
            Duration.ofNanos(deadline - System.nanoTime()),
            cancellation);
      } catch (Setback setback) {
        if (setback.isInDoubt() || i == addresses.size() - 1 || cancellation.isCancelled()) {
          throw setback;
        }
      }
    }
  }

  private List<InetAddress> addresses(HttpUrl url, boolean trusted) {
    List<InetAddress> permitted;
    try {
      permitted = Arrays.stream(resolver.resolve(url.host()))
          .filter(address -> trusted || allowed.permits(url, address))
          .toList();
    } catch (UnknownHostException e) {
      throw Setback.passing("no host named " + url.host() + " was found. Check its spelling.");
    }
    if (permitted.isEmpty()) {
      throw forbidden(
          "%s is a private, loopback or other special address. To call it, an admin adds it to RONDO_ALLOW_HOSTS or makes an http integration for it.",
          url.host());
    }
    return permitted;
  }
}
