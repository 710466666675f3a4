package dev.rondo.reports;

import dev.rondo.tables.StoredTable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a block produced. It is the block's checkpoint, and the API shows it as {@code output}.
 *
 * @param fields values by snake_case name, never a secret
 */
public record Output(
    Map<String, @Nullable Object> fields, @Nullable StoredTable table) {
  public Output(Map<String, @Nullable Object> fields) {
    this(fields, null);
  }
}
