package dev.rondo.toolbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.charts.Chart;
import dev.rondo.deliveries.TestLedger;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tools.Artifact;
import dev.rondo.tools.ArtifactFiles;
import dev.rondo.tools.Artifacts;
import dev.rondo.tools.Caller;
import dev.rondo.tools.ToolContext;
import dev.rondo.tools.Tools;
import dev.rondo.values.Column;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class CreateChartToolTest {
  private static final TestLedger LEDGER = new TestLedger();

  private final Artifacts artifacts = new Artifacts(LEDGER.db);
  private final ResultStore results = new ResultStore(LEDGER.db);
  private final Tools tools = new Tools(List.of(new CreateChartTool(artifacts, results)));
  private final ToolContext context = new ToolContext(new Caller(null, null), null, LEDGER.start());

  @AfterAll
  static void stop() {
    LEDGER.close();
  }

  @Test
  void drawsAllOfAStoredTable() {
    StoredTable table = results.write(
        context.sender().lease(),
        "step",
        List.of(new Column("n", Column.Type.INTEGER)),
        Stream.iterate(0L, n -> n + 1).limit(250).map(n -> List.<Object>of(n)).iterator());
    String ref = artifacts.addTable(context, "Numbers", table).ref();

    Map<String, Object> output = call("'data':'" + ref + "','title':'Growth'");

    assertThat(output).containsEntry("chart", "chart_step").containsEntry("points", 250L);
    Artifact stored = artifacts.get(context, "chart_step");
    assertThat(stored.title()).isEqualTo("Growth");
    assertThat(Chart.from(stored.chart()).series().getFirst().y()).hasSize(250).endsWith(249L);
  }

  @Test
  void takesRowsAndSaysHowToMendABadCall() {
    assertThat(call("'rows':[{'n':1},{'n':2}]")).containsEntry("points", 2L);

    assertThatThrownBy(() -> call("'title':'T'")).hasMessageContaining("give either");
    assertThatThrownBy(() -> call("'data':'table_1','rows':[{'n':1}]"))
        .hasMessageContaining("give either");
    assertThatThrownBy(() -> call("'data':'table_9'"))
        .hasMessageContaining("So far there are: chart_step");
    assertThatThrownBy(() -> call("'data':'chart_step'")).hasMessageContaining("must be a table");
    assertThatThrownBy(() -> new ArtifactFiles(artifacts, results)
            .download(context.sender().lease().id(), "chart_step.csv"))
        .hasMessageContaining("one of png, json");
  }

  private Map<String, Object> call(String more) {
    String json = ("{'kind':'line','x':'n','y':'n'," + more + "}").replace('\'', '"');
    return tools.run("create_chart", Fields.of(Json.parse(json), "the input").values(), context);
  }
}
