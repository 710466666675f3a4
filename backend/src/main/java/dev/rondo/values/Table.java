package dev.rondo.values;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows held in memory, which each destination lays out in its own way. */
public record Table(List<Column> columns, List<List<@Nullable Object>> rows) {}
