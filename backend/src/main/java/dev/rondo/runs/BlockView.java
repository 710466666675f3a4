package dev.rondo.runs;

import dev.rondo.errors.ErrorReport;
import dev.rondo.formats.Json;
import dev.rondo.reports.Output;
import dev.rondo.tables.StoredTable;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One block of a run, as the API shows it.
 *
 * @param omitted the fields of the output that are too large to show here
 */
public record BlockView(
    String name,
    String step,
    List<Integer> iteration,
    String type,
    Status status,
    @Nullable Map<String, @Nullable Object> output,
    List<String> omitted,
    @Nullable ErrorReport error,
    @Nullable String skipReason,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt) {
  private static final int MAX_FIELD_CHARACTERS = 200_000;

  static BlockView of(StoredBlock stored) {
    Checkpoint block = stored.checkpoint();
    Map<String, @Nullable Object> shown = null;
    List<String> omitted = stored.leftOut() ? List.of("output") : List.of();
    Output output = block.output();
    if (output != null) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>(output.fields());
      omitted = fields.keySet().stream()
          .filter(key -> Json.write(fields.get(key)).length() > MAX_FIELD_CHARACTERS)
          .toList();
      omitted.forEach(fields::remove);
      StoredTable table = output.table();
      if (table != null) {
        fields.put("columns", table.columns());
        fields.put("rows", table.head());
        fields.put("row_count", table.rowCount());
      }
      shown = fields;
    }
    return new BlockView(
        block.name(),
        block.step(),
        Arrays.stream(block.iteration()).boxed().toList(),
        block.type(),
        block.status(),
        shown,
        omitted,
        block.error(),
        block.status() == Status.SKIPPED ? block.message() : null,
        block.startedAt(),
        block.finishedAt());
  }
}
