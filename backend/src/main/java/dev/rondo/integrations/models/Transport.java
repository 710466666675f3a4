package dev.rondo.integrations.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.work.Cancellation;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.time.Duration;
import java.util.Map;

/**
 * The HTTP client of all model integrations. It follows no redirect, which would carry a key away.
 */
final class Transport {
  /** Each open call has a connection of its own, so this is how many can wait on one server. */
  private static final int CONNECTIONS = 10_000;

  private static final int CONNECT_MILLIS = 15_000;

  private final Context context;
  private final HttpClient client;
  private final Duration longestSilence;

  Transport(Vertx vertx, Duration longestSilence) {
    this.context = vertx.getOrCreateContext();
    this.client = vertx.createHttpClient(
        new HttpClientOptions()
            .setConnectTimeout(CONNECT_MILLIS)
            .setKeepAliveTimeout(30)
            .setTcpKeepAlive(true),
        new PoolOptions().setHttp1MaxSize(CONNECTIONS));
    this.longestSilence = longestSilence;
  }

  Exchange get(String url, Map<String, String> headers, Duration patience) {
    return new Exchange(context, origin(url), patience, new Cancellation())
        .start(client, options(HttpMethod.GET, url, headers), Buffer.buffer());
  }

  Exchange post(String url, Map<String, String> headers, String json, Cancellation cancellation) {
    RequestOptions options =
        options(HttpMethod.POST, url, headers).putHeader("Content-Type", "application/json");
    // This encoding also replaces half a surrogate pair, which vendors refuse.
    return new Exchange(context, origin(url), longestSilence, cancellation)
        .start(client, options, Buffer.buffer(json.getBytes(UTF_8)));
  }

  private static RequestOptions options(
      HttpMethod method, String url, Map<String, String> headers) {
    RequestOptions options =
        new RequestOptions().setMethod(method).setAbsoluteURI(url).putHeader("User-Agent", "Rondo");
    headers.forEach(options::putHeader);
    return options;
  }

  private static String origin(String url) {
    return url.substring(0, url.indexOf('/', url.indexOf("//") + 2));
  }
}
