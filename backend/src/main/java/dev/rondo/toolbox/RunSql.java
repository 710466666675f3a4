package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.deliveries.Sender;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.database.DatabaseClient;
import dev.rondo.integrations.database.Query;
import dev.rondo.integrations.database.WriteRefused;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tools.Artifacts;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import dev.rondo.values.Column;
import dev.rondo.values.Rendered;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a model's query, read-only, and keeps its whole result as a table. */
public final class RunSql implements Tool {
  static final String NAME = "run_sql";
  private static final int DEFAULT_ROWS = 50;
  private static final int MAX_ROWS = 500;
  private static final int MAX_CHARACTERS = 20_000;
  private static final int MAX_TITLE = 200;
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private static final Definition DEFINITION = new Definition(
      NAME,
      "Run SQL",
      "Runs one read-only SQL statement, with times in UTC. You see the first rows; the whole"
          + " result is kept under the reference in \"table\", to chart or attach. Have the database"
          + " do all sums and counts. Look names up with search_tables and describe_table first.",
      Schema.object()
          .required("query", Schema.text("Plain SQL in the database's dialect."))
          .optional("title", Schema.text("A few words that tell people what the result is."))
          .optional(
              "row_limit",
              Schema.of(
                  Schema.Type.INTEGER,
                  "How many rows the agent is shown: %d unless set, up to %d. It does not limit the result."
                      .formatted(DEFAULT_ROWS, MAX_ROWS))),
      Effect.NONE,
      new Availability.Attached("database"));

  private final Clients clients;
  private final ResultStore results;
  private final Artifacts artifacts;

  public RunSql(Clients clients, ResultStore results, Artifacts artifacts) {
    this.clients = clients;
    this.results = results;
    this.artifacts = artifacts;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    String sql = input.text("query");
    boolean titled = !input.optionalText("title").orElse("").isBlank();
    String title = titled ? input.text("title", MAX_TITLE) : "Query result";
    int rowLimit = input.integer("row_limit", 1, MAX_ROWS, DEFAULT_ROWS);
    StoredTable table =
        query(clients.client(context.integration(), DatabaseClient.class), sql, context.sender());
    String ref = artifacts.addTable(context, title, table).ref();
    Preview preview = Preview.of(table, results, rowLimit, MAX_CHARACTERS);

    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("table", ref);
    output.put("columns", table.columns().stream().map(Column::name).toList());
    output.put("rows", preview.rows());
    output.put("row_count", table.rowCount());
    if (preview.shortened() || preview.rows().size() < table.rowCount()) {
      output.put(
          "note",
          ("This is only a preview: the first %d of %d rows%s. Draw no totals from it. The person is"
                  + " offered the whole result as a CSV, and you can chart or attach it as %s.")
              .formatted(
                  preview.rows().size(),
                  table.rowCount(),
                  preview.shortened() ? ", with long values cut" : "",
                  ref));
    }
    return output;
  }

  private StoredTable query(DatabaseClient database, String sql, Sender sender) {
    try {
      return database
          .run(
              new Query(Rendered.authored(sql), sql, ZoneOffset.UTC, TIMEOUT),
              Query.Access.REHEARSE,
              sender.cancellation(),
              (columns, rows) -> results.write(sender.lease(), sender.step(), columns, rows))
          .table();
    } catch (WriteRefused refusal) {
      throw forbidden("%s run_sql only reads, so nothing was changed.", refusal.reason());
    } catch (Failure failure) {
      if (failure.code() != ErrorCode.BAD_INPUT) {
        throw failure;
      }
      throw badInput(
          "%s Send one statement in the dialect of %s; search_tables and describe_table give the exact names.",
          failure.getMessage(), CatalogSql.of(database).product());
    }
  }
}
