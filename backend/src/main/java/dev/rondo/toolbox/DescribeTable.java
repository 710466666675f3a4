package dev.rondo.toolbox;

import dev.rondo.formats.Fields;
import dev.rondo.integrations.Clients;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a table's columns and keys. */
public final class DescribeTable implements Tool {
  private static final Definition DEFINITION = new Definition(
      "describe_table",
      "Describe table",
      "Gives a table's or view's columns with their types and comments, and its keys.",
      Schema.object()
          .required("table", Schema.text("Its name, with the schema where that is needed."))
          .optional(
              "offset", Schema.of(Schema.Type.INTEGER, "Columns to skip, for a very wide table.")),
      Effect.NONE,
      Catalog.BESIDE_RUN_SQL);

  private final Clients clients;

  public DescribeTable(Clients clients) {
    this.clients = clients;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    int offset = input.integer("offset", 0, Short.MAX_VALUE, 0);
    Catalog catalog = new Catalog(clients, context);
    Catalog.Relation table = catalog.table(input.text("table").strip());
    Map<String, @Nullable Object> output = table.values();
    output.put("dialect", catalog.product());
    output.put("keys", Preview.shorten(catalog.keys(table), 5_000));
    Listing.put(
        output,
        "columns",
        catalog.columns(table).stream().skip(offset).map(Catalog.Attribute::values),
        false,
        shown -> "Call again with the offset %d.".formatted(offset + shown));
    return output;
  }
}
