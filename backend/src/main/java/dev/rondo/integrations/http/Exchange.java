package dev.rondo.integrations.http;

import static dev.rondo.errors.Failure.remoteUnavailable;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.Failure;
import dev.rondo.integrations.Certificates;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** One request to one address, and its answer. Its fields change only on its Vert.x context. */
final class Exchange {
  private final HttpCall call;
  private final Promise<Answer> answer = Promise.promise();
  private volatile @Nullable HttpClientRequest request;

  private Exchange(HttpCall call) {
    this.call = call;
  }

  /**
   * Connects to exactly this address. The URL's host serves for the Host header and the
   * certificate.
   *
   * @throws Setback in doubt once any of the request may have left
   */
  static Answer perform(
      Vertx vertx,
      HttpClientAgent client,
      HttpCall call,
      InetAddress address,
      Duration allowed,
      Cancellation cancellation) {
    Exchange exchange = new Exchange(call);
    Context context = vertx.getOrCreateContext();
    long timer = vertx.setTimer(
        Math.max(1, allowed.toMillis()), id -> exchange.fail(new TimeoutException()));
    context.runOnContext(nothing -> exchange.start(client, address, allowed));
    try (Cancellation.Registration unusedRegistration = cancellation.onCancel(
        () -> context.runOnContext(nothing -> exchange.fail(new Cancelled())))) {
      return exchange.answer.future().await();
    } finally {
      vertx.cancelTimer(timer);
    }
  }

  private void start(HttpClientAgent client, InetAddress address, Duration allowed) {
    HttpUrl url = call.url();
    RequestOptions options = new RequestOptions()
        // Given as digits: Vert.x would look up any name that came with the address once more.
        .setServer(SocketAddress.inetSocketAddress(url.port(), address.getHostAddress()))
        .setHost(url.host())
        .setPort(url.port())
        .setSsl(url.secure())
        .setURI(url.target())
        .setMethod(HttpMethod.valueOf(call.method()))
        .setConnectTimeout(Math.max(1, allowed.toMillis()));
    // A header travels as bytes, one for each character. This makes them its UTF-8.
    call.headers()
        .forEach((name, value) -> options.putHeader(
            name, new String(value.getBytes(UTF_8), StandardCharsets.ISO_8859_1)));
    Future.succeededFuture(options)
        .compose(client::request)
        .compose(this::send)
        .onSuccess(this::receive)
        .onFailure(this::fail);
  }

  private Future<HttpClientResponse> send(HttpClientRequest connected) {
    if (answer.future().isComplete()) {
      connected.reset();
      return Future.failedFuture(new TimeoutException());
    }
    request = connected;
    return call.mutates() || call.body().length > 0
        ? connected.send(Buffer.buffer(call.body()))
        : connected.send();
  }

  private void receive(HttpClientResponse response) {
    Map<String, String> headers = new LinkedHashMap<>();
    response
        .headers()
        .forEach(header -> headers.merge(
            header.getKey().toLowerCase(Locale.ROOT),
            header.getValue(),
            (first, second) -> first + ", " + second));
    Buffer body = Buffer.buffer();
    response.exceptionHandler(this::fail);
    response.endHandler(nothing ->
        answer.tryComplete(new Answer(call.url(), response.statusCode(), headers, body, true)));
    response.handler(chunk -> {
      if (body.length() + chunk.length() <= Answer.MAX_BYTES) {
        body.appendBuffer(chunk);
      } else if (answer.tryComplete(
          new Answer(call.url(), response.statusCode(), headers, Buffer.buffer(), false))) {
        response.request().reset();
      }
    });
  }

  private void fail(Throwable cause) {
    HttpClientRequest sent = request;
    if (answer.tryFail(sent == null ? unsent(cause) : unanswered(cause)) && sent != null) {
      sent.reset();
    }
  }

  private Failure unsent(Throwable cause) {
    String origin = call.url().origin();
    if (cause instanceof SSLException && Certificates.wasRefused(cause)) {
      return remoteUnavailable(
          "the certificate of %s is not trusted, has expired or is for another host.", origin);
    }
    return Setback.passing(
        switch (cause) {
          case Cancelled cancelled -> "the call to " + origin + " was cancelled before it left.";
          case TimeoutException late ->
            "no connection to " + origin + " within " + call.timeout().toSeconds() + " s.";
          case SSLException tls ->
            "no TLS connection to " + origin + ". Check that it speaks https on that port.";
          default ->
            "cannot connect to " + origin
                + ". Check the host and port, and that the service is up.";
        });
  }

  private Throwable unanswered(Throwable cause) {
    if (cause instanceof Cancelled) {
      return cause;
    }
    return Setback.inDoubt(call.url().origin()
        + (cause instanceof TimeoutException
            ? " did not finish its answer within " + call.timeout().toSeconds() + " s."
            : " closed the connection without a whole answer."));
  }
}
