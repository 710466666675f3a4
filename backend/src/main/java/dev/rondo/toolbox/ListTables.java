package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.notFound;

import dev.rondo.errors.Spelling;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Clients;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists the tables and views that a database's login may read. */
public final class ListTables implements Tool {
  private static final Definition DEFINITION = new Definition(
      "list_tables",
      "List tables",
      "Lists the tables and views that run_sql can read, named as a query must write them, and"
          + " says which SQL dialect the database speaks.",
      Schema.object().optional("schema", Schema.text("Only the tables of this schema.")),
      Effect.NONE,
      Catalog.BESIDE_RUN_SQL);

  private final Clients clients;

  public ListTables(Clients clients) {
    this.clients = clients;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    Catalog catalog = new Catalog(clients, context);
    String schema = input.optionalText("schema").orElse("").strip();
    List<String> schemas =
        catalog.tables().stream().map(table -> table.key().schema()).distinct().toList();
    List<Catalog.Relation> tables = catalog.tables().stream()
        .filter(table -> schema.isEmpty() || table.key().schema().equalsIgnoreCase(schema))
        .toList();
    if (tables.isEmpty() && !schema.isEmpty()) {
      throw notFound(
          "no schema \"%s\" has a table that this login may read.%s",
          schema, Spelling.didYouMean(schema, schemas));
    }
    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("dialect", catalog.product());
    output.put("schemas", Preview.shorten(schemas, 2_000));
    output.put("table_count", (long) tables.size());
    Listing.put(
        output,
        "tables",
        tables.stream().map(Catalog.Relation::values),
        false,
        shown -> "Name a schema, or use search_tables.");
    return output;
  }
}
