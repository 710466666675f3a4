package dev.rondo.http;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds routes whose handlers are plain blocking code, each request on a virtual thread. */
public final class Routes {
  public static final String API = "/api/v1";

  private static final Logger log = LoggerFactory.getLogger(Routes.class);
  public static final int MAX_BODY_BYTES = 5 * 1024 * 1024;

  /** Gives a {@link Response}, or anything else to be sent as JSON with status 200. */
  public interface Endpoint {
    Object handle(Request request);
  }

  private final Router router;
  private final String prefix;

  public Routes(Router router, String prefix) {
    this.router = router;
    this.prefix = prefix;
  }

  public void add(HttpMethod method, String path, Endpoint endpoint) {
    router
        .route(method, prefix + path)
        .handler(context -> readBody(
            context,
            body -> Thread.startVirtualThread(
                () -> answer(context, endpoint, new Request(context, body)))));
  }

  public void get(String path, Endpoint endpoint) {
    add(HttpMethod.GET, path, endpoint);
  }

  public void post(String path, Endpoint endpoint) {
    add(HttpMethod.POST, path, endpoint);
  }

  /** Answers an error. Only a {@link Failure} is shown; anything else is logged. */
  public static void fail(RoutingContext context, Throwable error) {
    if (error instanceof Failure failure) {
      Response.error(failure).send(context.response());
      return;
    }
    // The path alone: a query may hold a token.
    log.error("{} {} failed", context.request().method(), context.request().path(), error);
    Response.json(500, Map.of("error", ErrorReport.INTERNAL)).send(context.response());
  }

  private static void answer(RoutingContext context, Endpoint endpoint, Request request) {
    try {
      Object result = endpoint.handle(request);
      (result instanceof Response response ? response : Response.json(200, result))
          .send(context.response());
    } catch (Throwable error) {
      fail(context, error);
    }
  }

  /** Refuses a body as soon as it is known to be too large, and lets the rest drain unread. */
  private static void readBody(RoutingContext context, Consumer<byte[]> then) {
    HttpServerRequest request = context.request();
    String declared = request.getHeader("Content-Length");
    if (declared != null && Long.parseLong(declared.strip()) > MAX_BODY_BYTES) {
      refuse(context, bodyTooLarge());
      return;
    }
    if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
      context.response().writeContinue();
    }
    if (request.method().equals(HttpMethod.POST)
        && new Request(context, new byte[0]).mediaType().equals(Form.MULTIPART)) {
      // The decoder knows the type only in lower case.
      request
          .headers()
          .set(
              "Content-Type",
              request.getHeader("Content-Type").replaceFirst("^[^;]*", Form.MULTIPART));
      request
          .setExpectMultipart(true)
          .exceptionHandler(error -> refuse(
              context, badInput("the multipart form cannot be read. Send the values as JSON.")))
          .uploadHandler(file -> refuse(
              context,
              badInput("\"%s\" is a file, and a form here takes only values.", file.name())));
    }
    Buffer body = Buffer.buffer();
    request
        .endHandler(end -> {
          if (!context.response().ended()) {
            then.accept(body.getBytes());
          }
        })
        .handler(chunk -> {
          if (body.appendBuffer(chunk).length() > MAX_BODY_BYTES) {
            refuse(context, bodyTooLarge());
          }
        });
    request.resume();
  }

  private static Failure bodyTooLarge() {
    return tooLarge("the request body is larger than %d MB.", MAX_BODY_BYTES >> 20);
  }

  /** Answers before the body has ended, and keeps the request from its endpoint. */
  private static void refuse(RoutingContext context, Failure failure) {
    if (!context.response().ended()) {
      context.request().handler(null);
      fail(context, failure);
    }
  }
}
