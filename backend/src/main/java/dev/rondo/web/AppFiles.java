package dev.rondo.web;

import static dev.rondo.errors.Failure.notFound;

import dev.rondo.http.Routes;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.MimeMapping;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the browser app from the jar. Any path that is no file gets the app, which routes it. */
final class AppFiles {
  private static final Pattern FILE =
      Pattern.compile("(/[\\w-]+)*/[\\w-][\\w.-]*\\.[a-z0-9]{2,11}");

  private final Map<String, Buffer> loaded = new ConcurrentHashMap<>();

  /** Reads from the jar the first time, so call it off the event loop. */
  void serve(RoutingContext context) {
    String requested = context.normalizedPath();
    String path = FILE.matcher(requested).matches() ? requested : "/index.html";
    boolean gzip =
        Objects.toString(context.request().getHeader("Accept-Encoding"), "").contains("gzip");
    Buffer compressed = gzip ? load(path + ".gz") : null;
    Buffer content = compressed != null ? compressed : load(path);
    if (content == null) {
      Routes.fail(context, notFound("there is no file %s.", path));
      return;
    }
    String type = Objects.requireNonNullElse(
        MimeMapping.mimeTypeForFilename(path), "application/octet-stream");
    if (compressed != null) {
      context.response().putHeader("Content-Encoding", "gzip");
    }
    context
        .response()
        .putHeader("Content-Type", type.startsWith("text/") ? type + "; charset=utf-8" : type)
        .putHeader("Vary", "Accept-Encoding")
        // The build names each asset after its content.
        .putHeader(
            "Cache-Control",
            path.startsWith("/assets/") ? "public, max-age=31536000, immutable" : "no-cache")
        .end(content);
  }

  private @Nullable Buffer load(String path) {
    return loaded.computeIfAbsent(path, key -> {
      try (InputStream in = AppFiles.class.getResourceAsStream("/webroot" + key)) {
        return in == null ? null : Buffer.buffer(in.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    });
  }
}
