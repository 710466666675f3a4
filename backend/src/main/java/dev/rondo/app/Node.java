package dev.rondo.app;

import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.templates.Template;
import dev.rondo.web.WebVerticle;
import io.vertx.core.Deployable;
import io.vertx.core.Vertx;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The running verticles over one set of services. */
public final class Node implements AutoCloseable {
  private final Vertx vertx;
  private final int port;

  /** In the order in which they stop: each before those that it needs. */
  private final List<String> deployments;

  private Node(Vertx vertx, int port, List<String> deployments) {
    this.vertx = vertx;
    this.port = port;
    this.deployments = deployments;
  }

  /**
   * Returns once requests are answered and work is claimed.
   *
   * @param port 0 for any free one
   */
  public static Node start(Services services, String host, int port) {
    Thread.ofPlatform().daemon().name("warm-templates").start(Node::warmTemplates);
    WebVerticle web = services.webVerticle(host, port);
    String requests = deploy(services, web);
    services.publicUrl().boundTo(host, web.port());
    String tools = deploy(services, services.skillVerticle());
    String agents = deploy(services, services.agentVerticle(null));
    return new Node(
        services.vertx(),
        web.port(),
        List.of(requests, deploy(services, services.runVerticle()), agents, tools));
  }

  /** Only what the agents of one run need. It listens on no port. */
  public static Node startFor(Services services, UUID run) {
    String tools = deploy(services, services.skillVerticle());
    return new Node(
        services.vertx(), 0, List.of(deploy(services, services.agentVerticle(run)), tools));
  }

  public int port() {
    return port;
  }

  /** Stops taking requests, then hands back the work that does not finish within a few seconds. */
  @Override
  public void close() {
    deployments.forEach(id -> vertx.undeploy(id).await());
  }

  /** The first template loads the engine, which would otherwise hold up someone's first request. */
  private static void warmTemplates() {
    Template.parse("{% for n in range(2) %}{{ n | string }}{% endfor %}")
        .render(new Scope(Map.of(), Snippets.NONE, Clock.systemUTC()));
  }

  private static String deploy(Services services, Deployable verticle) {
    return services.vertx().deployVerticle(verticle).await();
  }
}
