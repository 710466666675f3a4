package dev.rondo.tools;

import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.http.Page;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The catalogue of tools. */
public final class ToolRoutes {
  private record View(
      String name,
      String title,
      String description,
      Schema schema,
      boolean mutates,
      String availability,
      @Nullable Permission permission,
      @Nullable String integrationType,
      @Nullable String beside) {}

  private final Tools tools;

  public ToolRoutes(Tools tools) {
    this.tools = tools;
  }

  public void addTo(Api api) {
    api.get(
        "/tools",
        Role.VIEWER,
        (request, user) ->
            Page.whole(tools.definitions().stream().map(ToolRoutes::view).toList()));
  }

  private static View view(Tool.Definition tool) {
    Availability availability = tool.availability();
    return new View(
        tool.name(),
        tool.title(),
        tool.description(),
        tool.schema(),
        tool.effect().mutates(),
        availability.getClass().getSimpleName().toLowerCase(Locale.ROOT),
        availability instanceof Availability.Permitted permitted ? permitted.permission() : null,
        availability.integrationType(),
        availability instanceof Availability.Beside beside ? beside.tool() : null);
  }
}
