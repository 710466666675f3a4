package dev.rondo.blocks;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.charts.Chart;
import dev.rondo.charts.ChartPlan;
import dev.rondo.formats.Fields;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.StructureSetting;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.tables.ResultStore;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Draws rows as a chart, which email and Slack blocks can attach.
 *
 * <pre>{name: by_stage, type: chart, data: deals, kind: bar, x: stage, y: total}</pre>
 */
public final class ChartBlock implements Block {
  public record Type(ResultStore results) implements BlockType {
    @Override
    public String name() {
      return "chart";
    }

    @Override
    public boolean isOpenToAgents() {
      return true;
    }

    @Override
    public Block compile(BlockSettings settings) {
      return new ChartBlock(results, settings);
    }
  }

  private final ResultStore results;
  private final String source;
  private final StructureSetting data;
  private final Optional<TemplateSetting> title;
  private final ChartPlan plan;

  private ChartBlock(ResultStore results, BlockSettings settings) {
    this.results = results;
    Fields fields = settings.fields();
    boolean listed = fields.value("data") instanceof List;
    source =
        listed ? "" : fields.text("data").replaceAll("^\\s*\\{\\{|}}\\s*$", "").strip();
    data = listed ? settings.structure("data").orElseThrow() : settings.expression("data")::value;
    boolean isLoopVariable = settings.loopsAround().stream()
        .anyMatch(loop -> source.equals(loop.fields().values().get("each")));
    if (source.matches("[A-Za-z_]\\w*") && !isLoopVariable) {
      // In an expression, a sql block's bare name waits only for its statement.
      settings.block("data", source);
    }
    title = settings.optionalTemplate("title");
    plan = new ChartPlan(fields);
  }

  @Override
  public Output run(BlockContext context) {
    String heading =
        title.map(setting -> setting.render(context.scope(), Rendered::text)).orElse("");
    return new Output(Map.of("chart", chart(heading, context).value()));
  }

  @Override
  public Optional<Set<String>> attributes() {
    return Optional.of(Set.of("chart"));
  }

  private Chart chart(String heading, BlockContext context) {
    Output named = context.outputs().get(source);
    if (named != null && named.table() != null) {
      return plan.chart(heading, named.table(), results);
    }
    Object value = data.value(context.scope());
    return switch (value) {
      case List<?> rows -> plan.chart(heading, rows);
      case Table table -> plan.chart(heading, table);
      case null, default ->
        throw badInput(
            "\"data\" must name a sql block that runs, or give a list of objects, and it gave %s.",
            Fields.describe(value));
    };
  }
}
