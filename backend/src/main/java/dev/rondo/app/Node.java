package dev.rondo.app;

import dev.rondo.web.WebVerticle;
import io.vertx.core.Vertx;
import java.util.List;

/** A running server: the verticles over one set of services. */
public final class Node implements AutoCloseable {
  private final Vertx vertx;
  private final int port;
  private final List<String> deployments;

  private Node(Vertx vertx, int port, List<String> deployments) {
    this.vertx = vertx;
    this.port = port;
    this.deployments = deployments;
  }

  /**
   * Returns once requests are answered and runs are claimed.
   *
   * @param port 0 for any free one
   */
  public static Node start(Services services, String host, int port) {
    Vertx vertx = services.vertx();
    WebVerticle web = services.webVerticle(host, port);
    String webId = vertx.deployVerticle(web).await();
    services.publicUrl().boundTo(host, web.port());
    return new Node(
        vertx,
        web.port(),
        List.of(webId, vertx.deployVerticle(services.runVerticle()).await()));
  }

  public int port() {
    return port;
  }

  /** Stops taking requests, then hands back the runs that do not finish within a few seconds. */
  @Override
  public void close() {
    deployments.forEach(id -> vertx.undeploy(id).await());
  }
}
