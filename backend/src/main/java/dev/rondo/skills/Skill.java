package dev.rondo.skills;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rondo.db.Columns;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A skill as it is now.
 *
 * @param metadata the header's, as it was written
 * @param files the paths of the text files that came beside its SKILL.md
 */
public record Skill(
    @JsonUnwrapped Entry entry,
    @Nullable Object metadata,
    String body,
    String source,
    List<String> warnings,
    List<String> files) {

  /** A skill in a list. */
  public record Entry(
      @JsonUnwrapped SkillSummary summary,
      HeaderOrigin headerOrigin,
      int version,
      Instant updatedAt) {

    static Entry from(Row row) {
      return new Entry(
          SkillSummary.from(row),
          Columns.constant(row, "header_origin", HeaderOrigin.class),
          row.getInteger("version"),
          Columns.instant(row, "created_at"));
    }
  }

  public String id() {
    return entry.summary().id();
  }

  public String name() {
    return entry.summary().name();
  }

  public int version() {
    return entry.version();
  }
}
