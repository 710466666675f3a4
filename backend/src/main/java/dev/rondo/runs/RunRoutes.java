package dev.rondo.runs;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.access.Access;
import dev.rondo.access.Api;
import dev.rondo.access.Authentication;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.charts.Chart;
import dev.rondo.deliveries.Ledger;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.http.Page;
import dev.rondo.http.Request;
import dev.rondo.http.Response;
import dev.rondo.reports.Output;
import dev.rondo.reports.Report;
import dev.rondo.reports.Reports;
import dev.rondo.reports.Webhooks;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tables.TableFormat;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Starting, reading and cancelling runs, and downloading their results. */
public final class RunRoutes {
  private record Accepted(boolean success, UUID runId) {}

  private final Runs runs;
  private final RunHistory history;
  private final Reports reports;
  private final Webhooks webhooks;
  private final ResultStore results;
  private final Ledger ledger;

  public RunRoutes(
      Runs runs,
      RunHistory history,
      Reports reports,
      Webhooks webhooks,
      ResultStore results,
      Ledger ledger) {
    this.runs = runs;
    this.history = history;
    this.reports = reports;
    this.webhooks = webhooks;
    this.results = results;
    this.ledger = ledger;
  }

  public void addTo(Api api) {
    api.open().post("/report/:id/webhook", this::webhook);
    api.post("/reports/:id/runs", Role.EDITOR, this::start);
    api.post("/runs", Role.EDITOR, this::startUnsaved);
    api.get("/runs", Role.VIEWER, this::list);
    api.get(
        "/runs/:id",
        Role.VIEWER,
        (request, user) -> history.view(
            request.uuid("run"), history.require(user, request.uuid("run"), Access.VIEW)));
    api.post("/runs/:id/cancel", Role.EDITOR, this::cancel);
    api.get(
        "/runs/:id/deliveries",
        Role.VIEWER,
        (request, user) -> ledger.list(run(request, user, Access.VIEW), request.paging()));
    api.get(
        "/runs/:id/blocks/:step/result.png",
        Role.VIEWER,
        (request, user) -> picture(run(request, user, Access.VIEW), request.path("step")));
    for (TableFormat format : TableFormat.values()) {
      api.get(
          "/runs/:id/blocks/:step/result." + format.extension(),
          Role.VIEWER,
          (request, user) ->
              download(run(request, user, Access.VIEW), request.path("step"), format));
    }
  }

  /** The body's values win over the query's. Those that name no parameter are ignored. */
  private Response webhook(Request request) {
    Report report = reports.get(request.path("id"));
    Map<String, @Nullable Object> values = new HashMap<>(request.query().values());
    webhooks.admit(report, values.remove("token") instanceof String token ? token : "");
    values.putAll(request.formOrJson());
    UUID id = runs.start(
        report, new NewRun(Trigger.WEBHOOK, null, values, false, idempotencyKey(request)));
    return Response.json(202, new Accepted(true, id));
  }

  private Response start(Request request, User user) {
    Report report = reports.require(user, request.path("id"), Access.EDIT);
    return accepted(runs.start(report, newRun(request, request.json(), user)));
  }

  private Response startUnsaved(Request request, User user) {
    Fields body = request.json();
    String source = body.text("source");
    return accepted(runs.start(source, newRun(request, body, user)));
  }

  private Page<RunSummary> list(Request request, User user) {
    Fields query = request.query();
    return history.list(
        user,
        query.optionalText("report"),
        query.optionalChoice("status", Status.class),
        request.paging());
  }

  private Response cancel(Request request, User user) {
    UUID id = run(request, user, Access.EDIT);
    runs.cancel(id);
    return accepted(id);
  }

  private Response download(UUID run, String step, TableFormat format) {
    Output output = history.output(run, step);
    StoredTable table = output.table();
    if (table != null) {
      format.check(table);
      return Response.download(
          step + "." + format.extension(),
          format.mediaType(),
          out -> format.write(table, results.rows(table), out));
    }
    if (format != TableFormat.JSON) {
      throw badInput(
          "\"%s\" has no rows, so its result comes only as result.json%s.",
          step, Chart.in(output.fields()).isPresent() ? " or result.png" : "");
    }
    byte[] json =
        Json.write(output.fields().getOrDefault("data", output.fields())).getBytes(UTF_8);
    return Response.download(step + ".json", format.mediaType(), out -> out.write(json));
  }

  private Response picture(UUID run, String step) {
    byte[] png = Chart.in(history.output(run, step).fields())
        .orElseThrow(() -> badInput("\"%s\" is no chart, so it has no result.png.", step))
        .png();
    return Response.download(step + ".png", "image/png", out -> out.write(png));
  }

  private UUID run(Request request, User user, Access needed) {
    UUID id = request.uuid("run");
    history.require(user, id, needed);
    return id;
  }

  private static NewRun newRun(Request request, Fields body, User user) {
    NewRun start = new NewRun(
        Authentication.isFromBrowser(request) ? Trigger.MANUAL : Trigger.API,
        user,
        body.map("parameters"),
        body.flag("dry_run", false),
        idempotencyKey(request));
    body.refuseUnknown();
    return start;
  }

  private static @Nullable String idempotencyKey(Request request) {
    return request.header("Idempotency-Key").filter(key -> !key.isBlank()).orElse(null);
  }

  private static Response accepted(UUID id) {
    return Response.json(202, Map.of("id", id));
  }
}
