package dev.rondo.tools;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.db.Database;
import dev.rondo.formats.Fields;
import dev.rondo.formats.ValueCodec;
import dev.rondo.tables.StoredTable;
import io.vertx.sqlclient.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps the tables and charts that tools make, for as long as the work that owns them. */
public final class Artifacts {
  private final Database db;

  public Artifacts(Database db) {
    this.db = db;
  }

  public Artifact addTable(ToolContext context, String title, StoredTable table) {
    return add(context, new Artifact("table_" + context.sender().step(), title, table, null));
  }

  public Artifact addChart(ToolContext context, String title, Map<String, @Nullable Object> chart) {
    return add(context, new Artifact("chart_" + context.sender().step(), title, null, chart));
  }

  /** One that an earlier call of the same work made. */
  public Artifact get(ToolContext context, String ref) {
    UUID owner = context.sender().lease().id();
    return find(owner, ref).orElseThrow(() -> {
      List<String> known = all(owner).stream().map(Artifact::ref).toList();
      return badInput(
          "there is no table or chart \"%s\". So far there are: %s.",
          ref, known.isEmpty() ? "none" : String.join(", ", known));
    });
  }

  public Optional<Artifact> find(UUID owner, String ref) {
    return db.first(
        "select * from artifacts where owner_id = $1 and ref = $2", Artifacts::read, owner, ref);
  }

  /** In the order in which they were made. */
  public List<Artifact> all(UUID owner) {
    return db.list(
        "select * from artifacts where owner_id = $1 order by position", Artifacts::read, owner);
  }

  private Artifact add(ToolContext context, Artifact artifact) {
    Map<String, @Nullable Object> content = new LinkedHashMap<>();
    content.put("title", artifact.title());
    content.put("chart", artifact.chart());
    if (artifact.table() != null) {
      content.putAll(artifact.table().stored());
    }
    context.sender().lease().write(db, """
        insert into artifacts (owner_id, ref, content) select id, $3, $4 from held
        on conflict (owner_id, ref) do update set content = excluded.content""", artifact.ref(), ValueCodec.encode(content));
    return artifact;
  }

  private static Artifact read(Row row) {
    Fields content = new Fields(ValueCodec.decodeMap(row.getString("content")));
    return new Artifact(
        row.getString("ref"),
        content.optionalText("title").orElse(""),
        StoredTable.from(content).orElse(null),
        content.has("chart") ? content.map("chart") : null);
  }
}
