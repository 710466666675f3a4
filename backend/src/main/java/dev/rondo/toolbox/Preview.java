package dev.rondo.toolbox;

import dev.rondo.formats.Json;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.values.Column;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * As much of a result as a model should read.
 *
 * @param rows the first ones, as objects
 * @param shortened whether a long value in them was cut
 */
record Preview(List<Map<String, @Nullable Object>> rows, boolean shortened) {
  private static final int MIN_CELL_CHARACTERS = 300;

  static Preview of(StoredTable table, ResultStore results, int maxRows, int maxCharacters) {
    long wanted = Math.min(maxRows, table.rowCount());
    long share = maxCharacters / 2 / Math.max(1, wanted * table.columns().size());
    int cellCharacters = (int) Math.max(MIN_CELL_CHARACTERS, share);
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    boolean shortened = false;
    int room = maxCharacters;
    Iterator<List<@Nullable Object>> all = results.rows(table).iterator();
    while (rows.size() < wanted) {
      List<@Nullable Object> cells = all.next();
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      for (Column column : table.columns()) {
        row.put(column.name(), shorten(cells.get(row.size()), cellCharacters));
      }
      room -= Json.write(row).length();
      if (room < 0) {
        break;
      }
      shortened |= !new ArrayList<>(row.values()).equals(cells);
      rows.add(row);
    }
    return new Preview(rows, shortened);
  }

  /**
   * Text, or the JSON of a list or object, that is too long ends by saying so. Numbers stay whole.
   */
  static @Nullable Object shorten(@Nullable Object value, int maxCharacters) {
    String text = switch (value) {
      case String string -> string;
      case Map<?, ?> map -> Json.write(map);
      case List<?> list -> Json.write(list);
      case null, default -> "";
    };
    if (text.length() <= maxCharacters) {
      return value;
    }
    int end = maxCharacters - (Character.isLowSurrogate(text.charAt(maxCharacters)) ? 1 : 0);
    return text.substring(0, end) + "… [cut: " + (text.length() - end) + " more characters]";
  }
}
