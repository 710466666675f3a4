package dev.rondo.toolbox;

import dev.rondo.db.Columns;
import dev.rondo.formats.Fields;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.reports.Reports;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Permission;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the reports that are shared with the caller. */
public final class ListReports implements Tool {
  static final Availability MANAGE_REPORTS = new Availability.Permitted(Permission.MANAGE_REPORTS);
  private static final Paging FIRST_PAGE = new Paging(100, "");
  private static final int MAX_DESCRIPTION = 300;

  private static final Definition DEFINITION = new Definition(
      "list_reports",
      "List reports",
      "Lists the saved reports that the person may see. Those with the access \"edit\" can be changed and run.",
      Schema.object().optional("query", Schema.text("Part of a name, id or description.")),
      Effect.NONE,
      MANAGE_REPORTS);

  private final Reports reports;

  public ListReports(Reports reports) {
    this.reports = reports;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    Page<Reports.Summary> page = reports.list(
        context.caller().requirePerson(), input.optionalText("query").orElse(""), FIRST_PAGE);
    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    Listing.put(
        output,
        "reports",
        page.items().stream().map(ListReports::values),
        page.nextCursor() != null,
        shown -> "Narrow the list with a query.");
    return output;
  }

  private static Map<String, @Nullable Object> values(Reports.Summary report) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("id", report.id());
    values.put("name", report.name());
    values.put("description", Preview.shorten(report.description(), MAX_DESCRIPTION));
    values.put("access", Columns.stored(report.access()));
    values.put("last_run", report.lastRun() == null ? null : report.lastRun().status());
    return values;
  }
}
