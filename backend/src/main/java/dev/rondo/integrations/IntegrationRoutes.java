package dev.rondo.integrations;

import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.errors.Failure;
import dev.rondo.http.Page;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Admins manage integrations; editors see their names. */
public final class IntegrationRoutes {
  private record TypeView(String name, String title, List<IntegrationField> fields) {}

  private record TestResult(boolean ok, String message) {}

  private final Integrations integrations;

  public IntegrationRoutes(Integrations integrations) {
    this.integrations = integrations;
  }

  public void addTo(Api api) {
    api.get("/integration-types", Role.EDITOR, (request, user) -> types());
    api.get(
        "/integrations",
        Role.EDITOR,
        (request, user) -> integrations.list(request.paging()).map(item -> view(item, user)));
    api.get("/integrations/:id", Role.EDITOR, this::get);
    api.put("/integrations/:id", Role.ADMIN, this::put);
    api.post("/integrations/:id/test", Role.ADMIN, (request, user) -> test(request));
    api.delete(
        "/integrations/:id",
        Role.ADMIN,
        (request, user) -> integrations.delete(request.path("id")));
  }

  private Page<TypeView> types() {
    return Page.whole(integrations.types().stream()
        .map(type -> new TypeView(type.name(), type.title(), type.fields()))
        .toList());
  }

  private Response get(Request request, User user) {
    Integration integration = integrations.get(request.path("id"));
    return Response.versioned(view(integration, user), integration.version());
  }

  private Response put(Request request, User user) {
    integrations.put(request.newId(), request.json(), request.precondition());
    return get(request, user);
  }

  private TestResult test(Request request) {
    IntegrationClient client = integrations.trial(request.path("id"), request.json());
    try (client) {
      return new TestResult(true, client.test());
    } catch (Failure failure) {
      return new TestResult(false, failure.getMessage());
    }
  }

  private static Map<String, @Nullable Object> view(Integration integration, User user) {
    return user.role() == Role.ADMIN ? integration.forAdmins() : integration.forEditors();
  }
}
