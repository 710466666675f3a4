package dev.rondo.toolbox;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;

import dev.rondo.errors.Spelling;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.database.DatabaseClient;
import dev.rondo.integrations.database.Query;
import dev.rondo.tables.StoredTable;
import dev.rondo.tools.Availability;
import dev.rondo.tools.ToolContext;
import dev.rondo.values.Fragment;
import dev.rondo.values.Rendered;
import dev.rondo.work.Cancellation;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that a database integration's login may read, at the time of one tool call. */
final class Catalog {
  record Key(String schema, String table) {}

  /** @param name as a query must write it */
  record Relation(Key key, String name, String kind, String comment) {
    Map<String, @Nullable Object> values() {
      return described(name, "kind", kind, comment);
    }
  }

  record Attribute(Key table, String name, String type, boolean nullable, String comment) {
    Map<String, @Nullable Object> values() {
      Map<String, @Nullable Object> values = described(name, "type", type, comment);
      values.put("nullable", nullable);
      return values;
    }
  }

  static final Availability BESIDE_RUN_SQL = new Availability.Beside(RunSql.NAME, "database");
  private static final Duration TIMEOUT = Duration.ofMinutes(1);
  private static final int MAX_TEXT = 500;

  private final DatabaseClient database;
  private final CatalogSql sql;
  private final Cancellation cancellation;
  private final Map<Key, Relation> tables = new LinkedHashMap<>();

  Catalog(Clients clients, ToolContext context) {
    database = clients.client(context.integration(), DatabaseClient.class);
    sql = CatalogSql.of(database);
    cancellation = context.sender().cancellation();
    read(
        sql.tables(),
        List.of(),
        row -> tables.put(key(row), new Relation(key(row), row.get(2), row.get(3), row.get(4))));
  }

  String product() {
    return sql.product();
  }

  /** Those that need no schema before their name come first. */
  List<Relation> tables() {
    return List.copyOf(tables.values());
  }

  /** Takes a name with or without its schema and quotes, and in any case where that is clear. */
  Relation table(String written) {
    String bare = written.replaceAll("[\"`]", "");
    List<Predicate<Relation>> readings = List.of(
        table -> table.name().equals(written),
        table -> table.name().replaceAll("[\"`]", "").equalsIgnoreCase(bare),
        table -> (table.key().schema() + "." + table.key().table()).equalsIgnoreCase(bare),
        table -> table.key().table().equalsIgnoreCase(bare));
    for (Predicate<Relation> reading : readings) {
      List<Relation> found = tables.values().stream().filter(reading).toList();
      if (found.size() == 1) {
        return found.getFirst();
      }
      if (!found.isEmpty()) {
        throw badInput(
            "\"%s\" fits several tables, such as %s and %s. Name one in full.",
            written, found.get(0).name(), found.get(1).name());
      }
    }
    throw notFound(
        "there is no table \"%s\" that this login may read.%s Look for it with search_tables.",
        written, didYouMean(bare));
  }

  String didYouMean(String name) {
    return Spelling.didYouMean(
        name,
        tables.values().stream()
            .flatMap(table -> Stream.of(table.name(), table.key().table()))
            .toList());
  }

  /** Keeps none of them, since a warehouse may have very many. */
  void forEachColumn(Consumer<Attribute> action) {
    read(sql.columns(), List.of(), row -> action.accept(attribute(row)));
  }

  List<Attribute> columns(Relation table) {
    List<Attribute> columns = new ArrayList<>();
    read(sql.columns() + sql.ofOneTable(), names(table), row -> columns.add(attribute(row)));
    // MySQL may compare names without their case.
    return columns.stream().filter(column -> column.table().equals(table.key())).toList();
  }

  /** Leaves out foreign keys to tables that the login may not read. */
  List<String> keys(Relation table) {
    List<String> keys = new ArrayList<>();
    read(sql.keys(), names(table), row -> {
      if (row.get(1).isEmpty() || tables.containsKey(key(row))) {
        keys.add(row.get(2));
      }
    });
    return keys;
  }

  /** Gives each row as texts, with null as empty. Each {@code ?} stands for the next value. */
  private void read(String statement, List<String> values, Consumer<List<String>> action) {
    List<Fragment> fragments = new ArrayList<>();
    Iterator<String> unbound = values.iterator();
    for (String part : statement.split("\\?", -1)) {
      fragments.add(new Fragment.Authored(part));
      if (unbound.hasNext()) {
        String value = unbound.next();
        fragments.add(new Fragment.Data(value, value, 1));
      }
    }
    database.run(
        new Query(new Rendered(fragments), statement, ZoneOffset.UTC, TIMEOUT),
        Query.Access.REHEARSE,
        cancellation,
        (columns, rows) -> {
          rows.forEachRemaining(row ->
              action.accept(row.stream().map(cell -> Objects.toString(cell, "")).toList()));
          return StoredTable.NONE;
        });
  }

  private static List<String> names(Relation table) {
    return List.of(table.key().schema(), table.key().table());
  }

  private static Key key(List<String> row) {
    return new Key(row.get(0), row.get(1));
  }

  private static Attribute attribute(List<String> row) {
    return new Attribute(key(row), row.get(2), row.get(3), row.get(4).equals("YES"), row.get(5));
  }

  private static Map<String, @Nullable Object> described(
      String name, String key, String value, String comment) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("name", name);
    values.put(key, Preview.shorten(value, MAX_TEXT));
    if (!comment.isEmpty()) {
      values.put("comment", Preview.shorten(comment, MAX_TEXT));
    }
    return values;
  }
}
