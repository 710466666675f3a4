package dev.rondo.toolbox;

import dev.rondo.access.Access;
import dev.rondo.access.User;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.deliveries.Sender;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.http.PublicUrl;
import dev.rondo.http.Request;
import dev.rondo.reports.CompiledReport;
import dev.rondo.reports.Output;
import dev.rondo.reports.Report;
import dev.rondo.reports.Reports;
import dev.rondo.runs.BlockView;
import dev.rondo.runs.NewRun;
import dev.rondo.runs.RunHistory;
import dev.rondo.runs.RunSummary;
import dev.rondo.runs.RunView;
import dev.rondo.runs.Runs;
import dev.rondo.runs.Status;
import dev.rondo.runs.Trigger;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import dev.rondo.work.Cancelled;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Runs a saved report within the agent's reach, and waits for it. */
public final class RunReport implements Tool {
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final long FIRST_PAUSE_MILLISECONDS = 10;
  private static final long LONGEST_PAUSE_MILLISECONDS = 500;
  private static final int ROWS = 10;
  private static final int TABLE_CHARACTERS = 4_000;
  private static final int FIELD_CHARACTERS = 1_500;

  private static final Definition DEFINITION = new Definition(
      "run_report",
      "Run report",
      "Runs a saved report, waits for it, and gives the start of each block's output. It may use"
          + " only your own integrations and recipients.",
      Schema.object()
          .required("id", Schema.text("From list_reports."))
          .optional(
              "parameters",
              Schema.of(Schema.Type.OBJECT, "Values for its parameter blocks, by their names."))
          .optional(
              "dry_run",
              Schema.of(Schema.Type.BOOLEAN, "Query and render everything, but send nothing.")),
      Effect.ONCE,
      ListReports.MANAGE_REPORTS);

  private final Reports reports;
  private final Runs runs;
  private final RunHistory history;
  private final ResultStore results;
  private final Database db;
  private final PublicUrl publicUrl;
  private final Clock clock;

  public RunReport(
      Reports reports,
      Runs runs,
      RunHistory history,
      ResultStore results,
      Database db,
      PublicUrl publicUrl,
      Clock clock) {
    this.reports = reports;
    this.runs = runs;
    this.history = history;
    this.results = results;
    this.db = db;
    this.publicUrl = publicUrl;
    this.clock = clock;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    User user = context.caller().requireEditor();
    Sender sender = context.sender();
    Report report = reports.require(user, Request.usableId(input.text("id")), Access.EDIT);
    NewRun start = new NewRun(
        Trigger.AGENT,
        user,
        input.map("parameters"),
        input.flag("dry_run", false),
        sender.key(),
        context.caller().reach());

    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("report", report.id());
    output.put("name", report.name());
    output.put("dry_run", start.dryRun());
    if (sender.dryRun()) {
      CompiledReport compiled =
          reports.compiled(report.versionId()).requireSound().requireWithin(start.reach());
      compiled.refuseUnknown(start.parameters().keySet());
      output.put("version", (long) report.version());
      output.put("parameters", compiled.accept(start.parameters()));
      output.put("url", publicUrl.of("/reports/" + report.id()));
    } else {
      sender.cancellation().check();
      UUID id = runs.start(report, start);
      await(id, sender);
      describe(history.view(id, Access.EDIT), output);
    }
    return output;
  }

  /** A shutdown also ends the wait, but leaves the run for the resumed call to find. */
  private void await(UUID id, Sender sender) {
    Instant deadline = clock.instant().plus(PATIENCE);
    long pause = FIRST_PAUSE_MILLISECONDS;
    try {
      while (isUnderWay(history.status(id)) && clock.instant().isBefore(deadline)) {
        sender.cancellation().sleep(Duration.ofMillis(pause));
        pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS);
      }
    } catch (Cancelled stop) {
      if (sender.lease().isCancelRequested(db)) {
        runs.cancelUnlessEnded(id);
      }
      throw stop;
    }
  }

  private static boolean isUnderWay(Status status) {
    return status == Status.QUEUED || status == Status.RUNNING;
  }

  private void describe(RunView view, Map<String, @Nullable Object> output) {
    RunSummary run = view.summary();
    output.put("url", publicUrl.of("/runs/" + run.id()));
    output.put("status", Columns.stored(run.status()));
    if (run.error() != null) {
      output.put("error", run.error().message());
    }
    if (!run.status().hasEnded()) {
      output.put(
          "advice", "The run goes on without you. Give the person its URL; do not start it again.");
    }
    Listing.put(
        output,
        "blocks",
        view.blocks().stream()
            .sorted(Comparator.comparing(block -> block.error() == null))
            .map(block -> values(run.id(), block)),
        false,
        shown -> "Those that failed come first; the run's page has all.");
  }

  private Map<String, @Nullable Object> values(UUID run, BlockView block) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("block", block.step());
    values.put("status", Columns.stored(block.status()));
    if (block.error() != null) {
      values.put("error", Preview.shorten(block.error().message(), FIELD_CHARACTERS));
    }
    if (block.skipReason() != null) {
      values.put("reason", block.skipReason());
    }
    if (block.output() != null) {
      values.put("output", values(history.output(run, block.step())));
    }
    return values;
  }

  private Map<String, @Nullable Object> values(Output output) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    output.fields().forEach((name, value) -> {
      // The HTML only repeats the text.
      if (!name.equals("html")) {
        values.put(name, Preview.shorten(Json.parse(Json.write(value)), FIELD_CHARACTERS));
      }
    });
    StoredTable table = output.table();
    if (table != null) {
      values.put("row_count", table.rowCount());
      values.put(
          "first_rows", Preview.of(table, results, ROWS, TABLE_CHARACTERS).rows());
    }
    return values;
  }
}
