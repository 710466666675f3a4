package dev.rondo.web;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;
import static java.util.Objects.requireNonNull;

import dev.rondo.access.AccessChanged;
import dev.rondo.bus.Bus;
import dev.rondo.db.Database;
import dev.rondo.errors.Failure;
import dev.rondo.http.Routes;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;

/** The HTTP server: the API, the bridge and the browser app. */
public final class WebVerticle extends VerticleBase {
  private static final String CONTENT_SECURITY_POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
          + " frame-ancestors 'none'; base-uri 'none'; form-action 'self'; object-src 'none'";

  /** Catches tokens that expire, and changes of access whose bus message was lost. */
  private static final Duration RECHECK = Duration.ofSeconds(30);

  private final HttpServerOptions options;
  private final Consumer<Routes> api;
  private final Bridge bridge;
  private final Bus bus;
  private final Database db;
  private volatile int port;

  /** @param api adds the routes under /api/v1 */
  public WebVerticle(
      String host, int port, Consumer<Routes> api, Bridge bridge, Bus bus, Database db) {
    this.options = new HttpServerOptions()
        .setHost(host)
        .setPort(port)
        .setHttp2ClearTextEnabled(false)
        .setMaxInitialLineLength(16 * 1024)
        .setMaxHeaderSize(32 * 1024)
        .setMaxFormAttributeSize(Routes.MAX_BODY_BYTES);
    this.api = api;
    this.bridge = bridge;
    this.bus = bus;
    this.db = db;
  }

  /** The port that it listens on, once it is deployed. */
  public int port() {
    return port;
  }

  @Override
  public Future<?> start() {
    vertx.setPeriodic(RECHECK.toMillis(), timer -> Thread.startVirtualThread(bridge::recheck));
    return bus.listen(AccessChanged.ADDRESS, change -> Thread.startVirtualThread(bridge::recheck))
        .compose(listening ->
            vertx.createHttpServer(options).requestHandler(router()).listen())
        .map(HttpServer::actualPort)
        .onSuccess(bound -> port = bound);
  }

  private Router router() {
    Router router = Router.router(vertx);
    router.route().handler(WebVerticle::addSecurityHeaders).failureHandler(WebVerticle::fail);
    router.errorHandler(400, WebVerticle::fail);
    new Routes(router, "").get("/health", request -> Map.of("ok", db.exists("select 1")));
    api.accept(new Routes(router, Routes.API));
    // SockJS deletes the Cookie header. Cookies that were parsed before then are remembered.
    router.route("/eventbus*").handler(context -> {
      context.request().cookieCount();
      context.next();
    });
    router.route("/eventbus*").subRouter(bridge.router(vertx));
    AppFiles app = new AppFiles();
    router.route().handler(context -> {
      HttpMethod method = context.request().method();
      if (context.normalizedPath().startsWith("/api/")
          || !(method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD))) {
        context.fail(notFound("there is no route %s %s.", method, context.normalizedPath()));
      } else {
        Thread.startVirtualThread(() -> app.serve(context));
      }
    });
    return router;
  }

  private static void addSecurityHeaders(RoutingContext context) {
    context
        .response()
        .putHeader("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Referrer-Policy", "same-origin");
    context.next();
  }

  /** The router itself refuses some requests, such as one whose path is badly encoded. */
  private static void fail(RoutingContext context) {
    Throwable error = context.failure();
    boolean refused = error == null
        || error instanceof IllegalArgumentException
        || (context.statusCode() >= 400 && context.statusCode() < 500);
    Routes.fail(
        context,
        refused && !(error instanceof Failure)
            ? badInput("the request's address or headers cannot be read.")
            : requireNonNull(error));
  }
}
