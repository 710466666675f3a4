package dev.rondo.tables;

import dev.rondo.formats.Fields;
import dev.rondo.values.Column;
import dev.rondo.values.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A query's result as a checkpoint holds it.
 *
 * @param head the first rows, which the run page shows
 * @param rest names the chunks that hold the rows after the head, if there are any
 */
public record StoredTable(
    List<Column> columns,
    long rowCount,
    List<List<@Nullable Object>> head,
    @Nullable UUID rest) {
  /** The result of a statement that gives no rows. */
  public static final StoredTable NONE = new StoredTable(List.of(), 0, List.of(), null);

  /** As values, to keep beside others in a map that {@link #from} reads. */
  public Map<String, @Nullable Object> stored() {
    Map<String, @Nullable Object> stored = new LinkedHashMap<>();
    stored.put("head", new Table(columns, head));
    stored.put("row_count", rowCount);
    stored.put("rest", Objects.toString(rest, null));
    return stored;
  }

  public static Optional<StoredTable> from(Fields stored) {
    return stored.value("head") instanceof Table table
            && stored.value("row_count") instanceof Long count
        ? Optional.of(new StoredTable(
            table.columns(),
            count,
            table.rows(),
            stored.optionalText("rest").map(UUID::fromString).orElse(null)))
        : Optional.empty();
  }
}
