package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.charts.Chart;
import dev.rondo.charts.ChartKind;
import dev.rondo.charts.ChartPlan;
import dev.rondo.formats.Fields;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tools.Artifact;
import dev.rondo.tools.Artifacts;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Draws a table that an earlier call made, or rows that the model gives. */
public final class CreateChartTool implements Tool {
  private static final Definition DEFINITION = new Definition(
      "create_chart",
      "Create chart",
      ("Draws a chart and shows it to the person. Give either data or rows; prefer data, which keeps every number exact."
              + " Rows are never added up, so group them first: each x may occur once in a series, except in a scatter chart."
              + " A null is a gap. Limits: %d points, %d series or slices, %d labelled bars.")
          .formatted(ChartPlan.MAX_POINTS, ChartPlan.MAX_SERIES, ChartPlan.MAX_BAR_LABELS),
      Schema.object()
          .optional("data", Schema.text("A table from an earlier call, such as table_3."))
          .optional(
              "rows",
              Schema.list(
                  "The rows, if no table has them.",
                  Schema.of(Schema.Type.OBJECT, "Values by column name.")))
          .required(
              "kind",
              Schema.choice(
                  "bar compares categories, stacked adds their parts, line and area follow time, pie shows shares, scatter relates two numbers.",
                  Arrays.stream(ChartKind.values()).map(ChartKind::word).toList()))
          .required(
              "x",
              Schema.text(
                  "The column of labels, dates or numbers along the axis, or of a pie's slices."))
          .required("y", Schema.texts("The columns of numbers. Each becomes a series."))
          .optional("series", Schema.text("A column whose values split one y into series."))
          .optional("title", Schema.text("What the chart shows, in a few words."))
          .optional("x_label", Schema.text("The name of the x axis, if not the column's."))
          .optional(
              "y_label", Schema.text("The name of the y axis with its unit, if not the column's.")),
      Effect.NONE,
      new Availability.Attached(null));

  private final Artifacts artifacts;
  private final ResultStore results;

  public CreateChartTool(Artifacts artifacts, ResultStore results) {
    this.artifacts = artifacts;
    this.results = results;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    Optional<String> ref = input.optionalText("data").filter(text -> !text.isBlank());
    if (ref.isPresent() ? !input.list("rows").isEmpty() : !input.has("rows")) {
      throw badInput("give either \"data\", such as table_3, or \"rows\".");
    }
    ChartPlan plan = new ChartPlan(input);
    String title = input.optionalText("title").orElse("");
    Chart chart = ref.isPresent()
        ? plan.chart(title, table(ref.get(), context), results)
        : plan.chart(title, input.list("rows"));
    Artifact artifact = artifacts.addChart(
        context, chart.title().isEmpty() ? chart.description() : chart.title(), chart.value());

    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("chart", artifact.ref());
    output.put("description", chart.description());
    output.put("points", chart.pointCount());
    output.put(
        "note",
        "The person already sees this chart. Do not link to it or draw it again; say what it shows.");
    return output;
  }

  private StoredTable table(String ref, ToolContext context) {
    StoredTable table = artifacts.get(context, ref).table();
    if (table == null) {
      throw badInput("\"data\" must be a table, and %s is a chart.", ref);
    }
    return table;
  }
}
