package dev.rondo.skills;

import io.vertx.sqlclient.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an agent knows of a skill before it reads it. */
public record SkillSummary(
    String id,
    String name,
    String description,
    String category,
    List<String> allowedTools,
    @Nullable String license,
    @Nullable String compatibility) {

  static SkillSummary from(Row row) {
    return new SkillSummary(
        row.getString("id"),
        row.getString("name"),
        row.getString("description"),
        row.getString("category"),
        List.of(row.getArrayOfStrings("allowed_tools")),
        row.getString("license"),
        row.getString("compatibility"));
  }
}
