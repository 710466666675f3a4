package dev.rondo.access;

import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.http.Routes;
import io.vertx.core.http.HttpMethod;
import java.util.function.BiConsumer;

/** Adds routes under /api/v1 that need a signed-in user with at least a role. */
public final class Api {
  /** Gives a {@link Response}, or anything else to be sent as JSON with status 200. */
  public interface Endpoint {
    Object handle(Request request, User user);
  }

  private final Routes routes;
  private final Authentication authentication;

  public Api(Routes routes, Authentication authentication) {
    this.routes = routes;
    this.authentication = authentication;
  }

  /** For the few routes that check their callers in a way of their own. */
  public Routes open() {
    return routes;
  }

  public void get(String path, Role role, Endpoint endpoint) {
    add(HttpMethod.GET, path, role, endpoint);
  }

  public void post(String path, Role role, Endpoint endpoint) {
    add(HttpMethod.POST, path, role, endpoint);
  }

  public void put(String path, Role role, Endpoint endpoint) {
    add(HttpMethod.PUT, path, role, endpoint);
  }

  public void patch(String path, Role role, Endpoint endpoint) {
    add(HttpMethod.PATCH, path, role, endpoint);
  }

  public void delete(String path, Role role, BiConsumer<Request, User> action) {
    add(HttpMethod.DELETE, path, role, (request, user) -> {
      action.accept(request, user);
      return Response.noContent();
    });
  }

  private void add(HttpMethod method, String path, Role role, Endpoint endpoint) {
    routes.add(method, path, request -> {
      User user = authentication.require(request).user();
      user.require(role);
      return endpoint.handle(request, user);
    });
  }
}
