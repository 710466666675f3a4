package dev.rondo.integrations.models;

import static dev.rondo.errors.Failure.remoteUnavailable;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.Failure;
import dev.rondo.integrations.Certificates;
import dev.rondo.integrations.Setback;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.RequestOptions;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One request whose answer a virtual thread reads as it arrives. Closing it early closes the
 * connection, which is how a vendor learns to stop writing.
 */
final class Exchange implements AutoCloseable {
  /** Sixteen thousand tokens, each in an event of its own, take about 5 MB. */
  private static final int MAX_BYTES = 64 * 1024 * 1024;

  private sealed interface Signal {}

  private record Head(int status, String retryAfter) implements Signal {}

  private record Piece(Buffer bytes) implements Signal {}

  private record End() implements Signal {}

  private record Broken(Throwable cause) implements Signal {}

  private final Context context;
  private final String origin;
  private final Duration longestSilence;
  private final Cancellation cancellation;
  private final Cancellation.Registration registration;
  private final BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
  private final long deadline = System.nanoTime() + Attempt.LONGEST.toNanos();
  private String retryAfter = "";
  private volatile long sentBytes;
  private volatile boolean closed;

  // These two are used only on the context.
  private @Nullable HttpClientRequest open;
  private long receivedBytes;

  Exchange(Context context, String origin, Duration longestSilence, Cancellation cancellation) {
    this.context = context;
    this.origin = origin;
    this.longestSilence = longestSilence;
    this.cancellation = cancellation;
    this.registration = cancellation.onCancel(() -> signals.add(new Broken(new Cancelled())));
  }

  Exchange start(HttpClient client, RequestOptions options, Buffer body) {
    context.runOnContext(nothing -> Future.succeededFuture(options)
        .compose(client::request)
        .compose(request -> send(request, body))
        .onSuccess(this::receive)
        .onFailure(cause -> signals.add(new Broken(cause))));
    return this;
  }

  /** Waits for the answer to begin. Call it first, and once. */
  int status() {
    Head head = (Head) take();
    retryAfter = head.retryAfter();
    return head.status();
  }

  /** The header; empty when there is none. */
  String retryAfter() {
    return retryAfter;
  }

  /** Waits for more of the body and gives all that has come; null at its end. */
  byte @Nullable [] next() {
    if (!(take() instanceof Piece first)) {
      return null;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(first.bytes().getBytes());
    while (signals.peek() instanceof Piece more) {
      signals.remove();
      bytes.writeBytes(more.bytes().getBytes());
    }
    return bytes.toByteArray();
  }

  String rest() {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (byte[] bytes = next(); bytes != null; bytes = next()) {
      body.writeBytes(bytes);
    }
    return body.toString(UTF_8);
  }

  /** The size of the request's body once it may have left, and 0 before. */
  long sentBytes() {
    return sentBytes;
  }

  @Override
  public void close() {
    closed = true;
    registration.close();
    context.runOnContext(nothing -> {
      if (open != null) {
        open.reset();
      }
    });
  }

  private Future<HttpClientResponse> send(HttpClientRequest request, Buffer body) {
    open = request;
    request.exceptionHandler(cause -> signals.add(new Broken(cause)));
    if (closed || cancellation.isCancelled()) {
      request.reset();
      return Future.failedFuture(new Cancelled());
    }
    sentBytes = body.length();
    return body.length() == 0 ? request.send() : request.send(body);
  }

  private void receive(HttpClientResponse response) {
    signals.add(
        new Head(response.statusCode(), Objects.toString(response.getHeader("Retry-After"), "")));
    response.exceptionHandler(cause -> signals.add(new Broken(cause)));
    response.endHandler(nothing -> {
      open = null;
      signals.add(new End());
    });
    response.handler(bytes -> {
      receivedBytes += bytes.length();
      if (receivedBytes <= MAX_BYTES) {
        signals.add(new Piece(bytes));
      } else {
        signals.add(new Broken(
            remoteUnavailable("%s sent more than %d MB in one answer.", origin, MAX_BYTES >> 20)));
        response.request().reset();
      }
    });
  }

  private Signal take() {
    long left = deadline - System.nanoTime();
    if (left <= 0) {
      throw remoteUnavailable(
          "%s was still answering after %d minutes.", origin, Attempt.LONGEST.toMinutes());
    }
    Signal signal;
    try {
      signal = signals.poll(Math.min(left, longestSilence.toNanos()), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    }
    return switch (signal) {
      case null ->
        throw Setback.inDoubt(
            "%s sent nothing for %d s.".formatted(origin, longestSilence.toSeconds()));
      case Broken broken -> throw failure(broken.cause());
      default -> signal;
    };
  }

  private RuntimeException failure(Throwable cause) {
    if (cause instanceof Cancelled || cause instanceof Failure) {
      return (RuntimeException) cause;
    }
    if (sentBytes > 0) {
      return Setback.inDoubt(origin + " closed the connection before its answer was whole.");
    }
    if (Certificates.wasRefused(cause)) {
      return remoteUnavailable(
          "the certificate of %s is not trusted, has expired or is for another host.", origin);
    }
    return Setback.passing(
        "cannot reach " + origin + ". Check the base URL, and that the server is up.");
  }
}
