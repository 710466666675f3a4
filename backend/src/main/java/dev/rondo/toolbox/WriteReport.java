package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;

import dev.rondo.access.Access;
import dev.rondo.access.User;
import dev.rondo.errors.Problem;
import dev.rondo.formats.Fields;
import dev.rondo.http.Precondition;
import dev.rondo.http.PublicUrl;
import dev.rondo.http.Request;
import dev.rondo.reports.CompiledReport;
import dev.rondo.reports.Report;
import dev.rondo.reports.Reports;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Saves a report, bound to the agent's reach until a person saves it again. */
public final class WriteReport implements Tool {
  private static final int MAX_PROBLEMS = 20;

  private static final Definition DEFINITION = new Definition(
      "write_report",
      "Write report",
      """
      Saves a report from YAML. To replace one, call read_report first and pass its version. It may \
      use only your own integrations and recipients, and its SQL only reads. Try it with run_report \
      and dry_run. The format:

      name: Weekly deals
      description: Open deals by stage
      timezone: Europe/Berlin
      blocks:
        - {name: region, type: parameter, value: EMEA, options: [EMEA, APAC]}
        - name: deals
          type: sql
          integration: warehouse
          query: select stage, sum(amount) as total from deals where region = {{ region }} group by 1
        - {name: summary, type: text, text: "**{{ deals.row_count }} stages** in {{ region }}"}
        - {name: by_stage, type: chart, data: deals, kind: bar, x: stage, y: total}
        - name: any_deals
          type: if
          condition: deals.row_count > 0
          blocks:
            - {name: mail, type: email, integration: smtp, to: [sam@example.com], subject: Deals, body: "{{ summary }}\\n\\n{{ deals.table }}", attach: [deals, by_stage]}
        - name: per_stage
          type: for
          each: row
          in: deals.data
          blocks:
            - {name: post, type: slack, integration: slack, channel: "#sales", text: "{{ row.stage }}: {{ row.total }}"}

      Settings are Jinja templates. Blocks refer to each other by name, which also sets their order. \
      Values are escaped for you. A parameter's kind may be text, number, boolean, date, list or \
      choice. Quote text that starts with {{ or #. "webhook: true" lets a secret URL start it, which \
      people find on the report's page.""",
      Schema.object()
          .required("id", Schema.text("Up to 64 of a-z, 0-9, _ and -."))
          .required("yaml", Schema.text("The whole report."))
          .optional(
              "version",
              Schema.of(Schema.Type.INTEGER, "From read_report. Leave it out for a new report.")),
      Effect.EACH_TIME,
      ListReports.MANAGE_REPORTS);

  private final Reports reports;
  private final PublicUrl publicUrl;

  public WriteReport(Reports reports, PublicUrl publicUrl) {
    this.reports = reports;
    this.publicUrl = publicUrl;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    User user = context.caller().requireEditor();
    String id = Request.usableId(input.text("id"));
    String yaml = input.text("yaml");
    int replaced = input.integer("version", 0, Integer.MAX_VALUE - 1, 0);
    Precondition precondition = precondition(user, id, replaced);
    CompiledReport report = compile(yaml).requireWithin(context.caller().reach());

    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("id", id);
    output.put("name", report.name());
    output.put("version", replaced + 1L);
    output.put("url", publicUrl.of("/reports/" + id));
    if (context.sender().dryRun()) {
      output.put("yaml", yaml);
    } else {
      reports.save(id, yaml, user, precondition, context.caller().reach());
    }
    return output;
  }

  /** Checks it now, as a dry run must; the save checks it again under its lock. */
  private Precondition precondition(User user, String id, int replaced) {
    if (replaced == 0) {
      if (reports.exists(id)) {
        throw conflict(
            "the report \"%s\" exists. To change it, call read_report and pass its version. For a"
                + " new one, choose another id.",
            id);
      }
      return new Precondition(null, true);
    }
    Precondition precondition = new Precondition(String.valueOf(replaced), false);
    precondition.check(
        Report.resource(id), reports.require(user, id, Access.EDIT).version());
    return precondition;
  }

  private CompiledReport compile(String yaml) {
    CompiledReport report = reports.compile(yaml);
    List<Problem> problems = report.problems();
    if (!problems.isEmpty()) {
      throw badInput(
          "the report was not saved. Mend %s:\n%s",
          problems.size() > MAX_PROBLEMS
              ? "these first %d of %d problems".formatted(MAX_PROBLEMS, problems.size())
              : "this",
          problems.stream()
              .limit(MAX_PROBLEMS)
              .map(problem -> "- " + problem.message()
                  + (problem.line() == null ? "" : " (line " + problem.line() + " of the YAML)"))
              .collect(Collectors.joining("\n")));
    }
    return report;
  }
}
