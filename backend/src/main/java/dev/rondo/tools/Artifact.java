package dev.rondo.tools;

import dev.rondo.tables.StoredTable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table or chart that a tool made. Later calls name it by its reference, and people download it.
 *
 * @param ref such as {@code table_3}: its kind and the step that made it
 * @param table the rows of a table; null for a chart
 * @param chart a chart as a value; null for a table
 */
public record Artifact(
    String ref,
    String title,
    @Nullable StoredTable table,
    @Nullable Map<String, @Nullable Object> chart) {}
