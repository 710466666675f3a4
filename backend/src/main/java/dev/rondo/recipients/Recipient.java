package dev.rondo.recipients;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rondo.db.Columns;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person in the workspace's address book.
 *
 * @param groups the ids of those that they are in
 * @param confirmed false for one that an agent added and no person has vouched for
 */
public record Recipient(
    String id,
    @JsonUnwrapped Contact contact,
    List<String> groups,
    boolean confirmed,
    @Nullable String addedByAgent,
    Instant createdAt) {

  static Recipient from(Row row) {
    return new Recipient(
        row.getString("id"),
        new Contact(
            row.getString("name"),
            row.getString("email"),
            row.getString("slack"),
            List.of(row.getArrayOfStrings("tags"))),
        List.of(row.getArrayOfStrings("groups")),
        row.getBoolean("confirmed"),
        row.getString("added_by_agent"),
        Columns.instant(row, "created_at"));
  }
}
