package dev.rondo.blocks;

import dev.rondo.deliveries.Sender;
import dev.rondo.deliveries.TestLedger;
import dev.rondo.formats.Fields;
import dev.rondo.formats.YamlDocument;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.IntegrationClient;
import dev.rondo.integrations.http.AllowedHosts;
import dev.rondo.integrations.http.HttpCaller;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Snippets;
import dev.rondo.values.Column;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Compiles and runs one block that sends, with real templates, clients and ledger. */
final class MessageBlocks implements AutoCloseable {
  final TestLedger test = new TestLedger();
  final ResultStore results = new ResultStore(test.db);
  final HttpCaller caller = new HttpCaller(test.vertx, AllowedHosts.parse("127.0.0.1"));

  /** Serves the one client under any id. */
  static Clients serving(IntegrationClient client) {
    return new Clients() {
      @Override
      public <C extends IntegrationClient> C client(String id, Class<C> kind) {
        return kind.cast(client);
      }
    };
  }

  static Block compile(BlockType type, String yaml) {
    Fields fields = Fields.of(YamlDocument.parse(yaml).value(), "the block");
    Block block = type.compile(new BlockSettings("step", fields, Map.of(), List.of()));
    fields.refuseUnknown();
    return block;
  }

  static Scope scope(Map<String, Object> variables) {
    return new Scope(variables, Snippets.NONE, Clock.systemUTC());
  }

  /** Runs it with a query named {@code deals}, of the given number of rows, at hand to attach. */
  Output run(Block block, Sender sender, Map<String, Object> variables, int rows) {
    StoredTable deals = results.write(
        sender.lease(),
        "deals",
        List.of(new Column("n", Column.Type.INTEGER), new Column("name", Column.Type.TEXT)),
        LongStream.range(0, rows).mapToObj(n -> List.<Object>of(n, "售价 é")).iterator());
    Map<String, Output> outputs =
        Map.of("deals", new Output(Map.of(), deals), "note", new Output(Map.of()));
    return block.run(new BlockContext(scope(variables), Map.of(), sender, outputs));
  }

  @Override
  public void close() {
    test.close();
  }
}
