package dev.rondo.tables;

import dev.rondo.values.Table;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's rows seen as maps by column name. It copies nothing, and cannot be changed. */
public final class RowMaps extends AbstractList<Map<String, @Nullable Object>>
    implements RandomAccess {
  private final Table table;
  private final Map<String, Integer> positions = new HashMap<>();

  public RowMaps(Table table) {
    this.table = table;
    table.columns().forEach(column -> positions.put(column.name(), positions.size()));
  }

  public Table table() {
    return table;
  }

  @Override
  public Map<String, @Nullable Object> get(int index) {
    return new RowMap(table.rows().get(index));
  }

  @Override
  public int size() {
    return table.rows().size();
  }

  private final class RowMap extends AbstractMap<String, @Nullable Object> {
    private final List<@Nullable Object> cells;

    RowMap(List<@Nullable Object> cells) {
      this.cells = cells;
    }

    @Override
    public @Nullable Object get(Object name) {
      Integer position = positions.get(name);
      return position == null ? null : cells.get(position);
    }

    @Override
    public boolean containsKey(Object name) {
      return positions.containsKey(name);
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
          return IntStream.range(0, cells.size()).mapToObj(RowMap.this::entry).iterator();
        }

        @Override
        public int size() {
          return cells.size();
        }
      };
    }

    private Map.Entry<String, @Nullable Object> entry(int position) {
      return new SimpleImmutableEntry<>(table.columns().get(position).name(), cells.get(position));
    }
  }
}
