package dev.rondo.app;

import dev.rondo.db.Sql;
import java.util.Optional;

/** Single facts about the installation, kept in its database. */
public final class Facts {
  private final Sql sql;

  public Facts(Sql sql) {
    this.sql = sql;
  }

  public Optional<String> find(String name) {
    return sql.first(
        "select value from workspace_facts where name = $1", row -> row.getString(0), name);
  }

  /** Records the value unless there is one, and gives the one that stands. */
  public String settle(String name, String value) {
    sql.update("insert into workspace_facts values ($1, $2) on conflict do nothing", name, value);
    return find(name).orElseThrow();
  }

  public void set(String name, String value) {
    sql.update(
        "insert into workspace_facts values ($1, $2) on conflict (name) do update set value = $2",
        name,
        value);
  }
}
