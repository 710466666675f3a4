package dev.rondo.reports;

import dev.rondo.access.Access;
import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.access.Sharing;
import dev.rondo.access.SharingRoutes;
import dev.rondo.access.User;
import dev.rondo.errors.Problem;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.versions.Versions;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reports, their versions, webhooks and sharing. */
public final class ReportRoutes {
  private record View(
      String id,
      String name,
      String description,
      int version,
      Instant updatedAt,
      boolean webhook,
      @Nullable String webhookUrl,
      String timezone,
      Access access,
      String source,
      List<@Nullable Object> blocks,
      List<GraphNode> graph,
      List<Parameter> parameters,
      List<Problem> problems) {}

  private record Checked(
      List<Problem> problems, List<GraphNode> graph, List<Parameter> parameters) {}

  private record Rotated(@Nullable String webhookUrl) {}

  private final Reports reports;
  private final Versions versions;
  private final Webhooks webhooks;
  private final Sharing sharing;

  public ReportRoutes(Reports reports, Versions versions, Webhooks webhooks, Sharing sharing) {
    this.reports = reports;
    this.versions = versions;
    this.webhooks = webhooks;
    this.sharing = sharing;
  }

  public void addTo(Api api) {
    api.get(
        "/reports",
        Role.VIEWER,
        (request, user) ->
            reports.list(user, request.query().optionalText("q").orElse(""), request.paging()));
    api.post("/reports/check", Role.EDITOR, (request, user) -> check(request));
    api.get("/reports/:id", Role.VIEWER, (request, user) -> view(viewable(request, user), user));
    api.put(
        "/reports/:id",
        Role.EDITOR,
        (request, user) -> view(
            reports.save(request.newId(), source(request), user, request.precondition()), user));
    api.delete(
        "/reports/:id", Role.EDITOR, (request, user) -> reports.delete(editable(request, user)));
    api.get(
        "/reports/:id/versions",
        Role.VIEWER,
        (request, user) ->
            versions.list(Report.resource(viewable(request, user).id()), request.paging()));
    api.get(
        "/reports/:id/versions/:version",
        Role.VIEWER,
        (request, user) ->
            versions.get(Report.resource(viewable(request, user).id()), request.path("version")));
    api.post(
        "/reports/:id/webhook/rotate",
        Role.EDITOR,
        (request, user) -> rotate(editable(request, user)));
    new SharingRoutes(
            sharing,
            "/reports",
            (user, id, needed) ->
                Report.resource(reports.require(user, id, needed).id()))
        .addTo(api);
  }

  private Report viewable(Request request, User user) {
    return reports.require(user, request.path("id"), Access.VIEW);
  }

  private Report editable(Request request, User user) {
    return reports.require(user, request.path("id"), Access.EDIT);
  }

  private static String source(Request request) {
    return ReportCompiler.source(request.text(), request.mediaType().endsWith("json"));
  }

  private Checked check(Request request) {
    CompiledReport report = reports.compile(source(request));
    return new Checked(report.problems(), report.graph(), report.parameters());
  }

  private Rotated rotate(Report report) {
    webhooks.rotate(report);
    return new Rotated(webhooks.url(reports.get(report.id())));
  }

  private Response view(Report report, User user) {
    Access access = reports.accessOf(user, report);
    CompiledReport compiled = reports.compiled(report.versionId());
    return Response.versioned(
        new View(
            report.id(),
            report.name(),
            report.description(),
            report.version(),
            report.updatedAt(),
            report.webhook(),
            access == Access.EDIT ? webhooks.url(report) : null,
            compiled.zone().getId(),
            access,
            versions.source(report.versionId()),
            compiled.blocks(),
            compiled.graph(),
            compiled.parameters(),
            compiled.problems()),
        report.version());
  }
}
