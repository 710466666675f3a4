package dev.rondo.tables;

import dev.rondo.values.Column;
import java.util.List;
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
    @Nullable UUID rest) {}
