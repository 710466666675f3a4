package dev.rondo.toolbox;

import dev.rondo.formats.Fields;
import dev.rondo.integrations.Clients;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds tables by the words in their names, columns and comments. */
public final class SearchTables implements Tool {
  private static final int MAX_QUERY = 200;
  private static final int MAX_TABLES = 25;
  private static final int MAX_COLUMNS = 10;

  /** How many columns a word in a table's own name is worth. */
  private static final int NAME_WEIGHT = MAX_COLUMNS + 1;

  private static final Definition DEFINITION = new Definition(
      "search_tables",
      "Search tables",
      "Finds tables whose name, columns or comments contain any of some words, best first.",
      Schema.object()
          .required("query", Schema.text("Words or parts of words, such as: invoice revenue")),
      Effect.NONE,
      Catalog.BESIDE_RUN_SQL);

  /** @param columns some of those that match */
  private record Match(Catalog.Relation table, Set<String> words, List<String> columns) {
    Map<String, @Nullable Object> values() {
      Map<String, @Nullable Object> values = table.values();
      values.put("matching_columns", columns);
      return values;
    }
  }

  private final Clients clients;

  public SearchTables(Clients clients) {
    this.clients = clients;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    String query = input.text("query", MAX_QUERY).strip();
    List<String> words = Stream.of(query.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}_]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
    Catalog catalog = new Catalog(clients, context);
    List<Match> found = search(catalog, words);

    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    Listing.put(
        output,
        "tables",
        found.stream().limit(MAX_TABLES).map(Match::values),
        found.size() > MAX_TABLES,
        shown -> "Use rarer words.");
    if (found.isEmpty()) {
      output.put(
          "note",
          "Nothing matches.%s Try a shorter word, or list_tables."
              .formatted(catalog.didYouMean(query)));
    }
    return output;
  }

  private static List<Match> search(Catalog catalog, List<String> words) {
    Map<Catalog.Key, Match> matches = new LinkedHashMap<>();
    for (Catalog.Relation table : catalog.tables()) {
      Set<String> found = new HashSet<>(within(table.name() + " " + table.comment(), words));
      matches.put(table.key(), new Match(table, found, new ArrayList<>()));
    }
    catalog.forEachColumn(column -> {
      Match match = matches.get(column.table());
      List<String> found = within(column.name() + " " + column.comment(), words);
      if (match != null && !found.isEmpty()) {
        match.words().addAll(found);
        if (match.columns().size() < MAX_COLUMNS) {
          match.columns().add(column.name());
        }
      }
    });
    return matches.values().stream()
        .filter(match -> !match.words().isEmpty())
        .sorted(Comparator.<Match>comparingInt(match -> match.words().size())
            .thenComparingInt(
                match -> NAME_WEIGHT * within(match.table().name(), words).size()
                    + match.columns().size())
            .reversed())
        .toList();
  }

  private static List<String> within(String text, List<String> words) {
    return words.stream().filter(text.toLowerCase(Locale.ROOT)::contains).toList();
  }
}
