package dev.rondo.http;

import dev.rondo.errors.Failure;
import dev.rondo.errors.ProblemsFailure;
import dev.rondo.errors.RateLimited;
import dev.rondo.formats.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerResponse;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** An answer that is more than JSON with status 200. */
public final class Response {
  private static final String JSON = "application/json; charset=utf-8";
  private static final int CHUNK_BYTES = 64 * 1024;

  /** Writes a body as it is made. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final int status;
  private final Map<String, String> headers = new LinkedHashMap<>();
  private final Consumer<HttpServerResponse> body;

  private Response(int status, Consumer<HttpServerResponse> body) {
    this.status = status;
    this.body = body;
  }

  public static Response json(int status, Object body) {
    String json = Json.write(body);
    return new Response(status, response -> response.end(json)).header("Content-Type", JSON);
  }

  public static Response versioned(Object body, int version) {
    return json(200, body).header("ETag", "\"" + version + "\"");
  }

  public static Response noContent() {
    return new Response(204, HttpServerResponse::end);
  }

  /** A file, streamed at the pace of its reader. If making it fails, the connection is cut. */
  public static Response download(String filename, String mediaType, Content content) {
    return new Response(200, response -> stream(response, content))
        .header("Content-Type", mediaType)
        .header(
            "Content-Disposition",
            "attachment; filename=\"" + filename.replaceAll("[^\\w.-]", "_") + "\"");
  }

  public static Response error(Failure failure) {
    Map<String, Object> error = new LinkedHashMap<>();
    error.put("code", failure.code());
    error.put("message", failure.getMessage());
    if (failure instanceof ProblemsFailure refusal) {
      error.put("problems", refusal.problems());
    }
    Response response = json(
        failure instanceof Precondition.Stale ? 412 : failure.code().status(),
        Map.of("error", error));
    return failure instanceof RateLimited limited
        ? response.header("Retry-After", String.valueOf(limited.retryAfter().toSeconds()))
        : response;
  }

  public Response header(String name, String value) {
    headers.put(name, value);
    return this;
  }

  public Response cookie(Cookie cookie) {
    return header("Set-Cookie", cookie.encode());
  }

  public void send(HttpServerResponse response) {
    if (response.headWritten()) {
      response.reset();
      return;
    }
    response.headers().remove("Content-Disposition");
    response.setStatusCode(status).putHeader("Cache-Control", "no-store");
    headers.forEach(response::putHeader);
    body.accept(response);
  }

  private static void stream(HttpServerResponse response, Content content) {
    response.setChunked(true);
    OutputStream socket = new OutputStream() {
      @Override
      public void write(int single) throws IOException {
        write(new byte[] {(byte) single}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          response
              .write(Buffer.buffer(length).appendBytes(bytes, offset, length))
              .await(5, TimeUnit.MINUTES);
        } catch (Exception e) {
          throw new IOException("The reader has gone", e);
        }
      }
    };
    try (OutputStream out = new BufferedOutputStream(socket, CHUNK_BYTES)) {
      content.writeTo(out);
    } catch (IOException | UncheckedIOException readerGone) {
      response.reset();
      return;
    }
    response.end();
  }
}
