package dev.rondo.access;

import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.db.Columns;
import io.vertx.sqlclient.Row;
import java.time.Instant;

/** A person who can sign in. */
public record User(
    String id, String email, String name, Role role, boolean disabled, Instant createdAt) {
  static User from(Row row) {
    return new User(
        row.getString("id"),
        row.getString("email"),
        row.getString("name"),
        Columns.constant(row, "role", Role.class),
        row.getBoolean("disabled"),
        Columns.instant(row, "created_at"));
  }

  public void require(Role needed) {
    if (!role.includes(needed)) {
      throw forbidden(
          "this needs the %s role, and yours is %s.", Columns.stored(needed), Columns.stored(role));
    }
  }
}
