package dev.rondo.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.formats.Json;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;

/**
 * An HTTP server on loopback that records requests. It answers {@code 200 {"ok":true}} unless it is
 * told otherwise.
 */
public final class HttpSink implements AutoCloseable {
  /** @param target the path and query, as they came */
  public record Received(
      String method, String target, Map<String, String> headers, Buffer content, int clientPort) {
    public String header(String name) {
      return headers.get(name);
    }

    public String body() {
      return content.toString(UTF_8);
    }

    public Object json() {
      return Json.parse(body());
    }
  }

  /** An answer to give. */
  public record Reply(int status, Map<String, String> headers, Buffer body) {
    /** Closes the connection without answering. */
    public static final Reply DROP = status(0);

    public static Reply status(int status) {
      return new Reply(status, Map.of(), Buffer.buffer());
    }

    public static Reply json(int status, String json) {
      return of(status, "application/json", json.getBytes(UTF_8));
    }

    public static Reply of(int status, String contentType, byte[] body) {
      return new Reply(status, Map.of("Content-Type", contentType), Buffer.buffer(body));
    }

    public Reply with(String header, String value) {
      Map<String, String> all = new HashMap<>(headers);
      all.put(header, value);
      return new Reply(status, all, body);
    }
  }

  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final Queue<Received> requests = new LinkedBlockingQueue<>();
  private final Queue<Reply> script = new LinkedBlockingQueue<>();
  private final HttpServer server;
  private volatile Function<Received, Reply> usual = request -> Reply.json(200, "{\"ok\":true}");
  private volatile Promise<Void> gate;

  public HttpSink() {
    this(new HttpServerOptions());
  }

  public HttpSink(HttpServerOptions options) {
    server = vertx
        .createHttpServer(options)
        .requestHandler(this::handle)
        .listen(0, "127.0.0.1")
        .await();
  }

  public int port() {
    return server.actualPort();
  }

  /** @param path starts with a slash, or is empty */
  public String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  /** Every request so far, including those whose answer is held. */
  public List<Received> requests() {
    return List.copyOf(requests);
  }

  /** Gives these answers next, one for each request. */
  public void script(Reply... replies) {
    script.addAll(List.of(replies));
  }

  /** Sets the answer for requests that have no scripted one. */
  public void answer(Function<Received, Reply> answer) {
    usual = answer;
  }

  /** Keeps answers back until {@link #release}. */
  public void hold() {
    gate = Promise.promise();
  }

  public void release() {
    Promise<Void> held = gate;
    gate = null;
    if (held != null) {
      held.complete();
    }
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private void handle(HttpServerRequest request) {
    request.body().onSuccess(body -> {
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      request
          .headers()
          .forEach(
              header -> headers.merge(header.getKey(), header.getValue(), (a, b) -> a + ", " + b));
      Received received = new Received(
          request.method().name(),
          request.uri(),
          headers,
          body,
          request.remoteAddress().port());
      Promise<Void> held = gate;
      Reply reply = Objects.requireNonNullElseGet(script.poll(), () -> usual.apply(received));
      requests.add(received);
      (held == null ? Future.<Void>succeededFuture() : held.future())
          .onSuccess(open -> send(request, reply));
    });
  }

  private static void send(HttpServerRequest request, Reply reply) {
    if (reply.equals(Reply.DROP)) {
      request.connection().close();
    } else if (!request.response().closed()) {
      reply.headers().forEach(request.response()::putHeader);
      request.response().setStatusCode(reply.status()).end(reply.body());
    }
  }
}
