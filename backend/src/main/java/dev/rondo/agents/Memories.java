package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.access.Author;
import dev.rondo.access.Resource;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.errors.Spelling;
import dev.rondo.http.Precondition;
import dev.rondo.versions.Versions;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;

/** Each agent's private Markdown notes, with their history. */
public final class Memories {
  private static final int MAX_CHARACTERS = 50_000;
  private static final int MAX_NOTES = 200;
  private static final String SELECT = """
      select m.id, v.source, v.version, v.agent_id, v.created_at
      from memories m join versions v on v.id = m.version_id where m.agent_id = $1
      """;

  public record Memory(
      String id, String content, int version, Versions.AuthorKind authorKind, Instant updatedAt) {
    static Memory from(Row row) {
      return new Memory(
          row.getString("id"),
          row.getString("source"),
          row.getInteger("version"),
          row.getString("agent_id") == null ? Versions.AuthorKind.HUMAN : Versions.AuthorKind.AGENT,
          Columns.instant(row, "created_at"));
    }
  }

  private final Database db;
  private final Versions versions;

  public Memories(Database db, Versions versions) {
    this.db = db;
    this.versions = versions;
  }

  public List<Memory> all(String agent) {
    return db.list(SELECT + "order by m.id", Memory::from, agent);
  }

  Memory get(String agent, String id) {
    return db.first(SELECT + "and m.id = $2", Memory::from, agent, id)
        .orElseThrow(() -> notFound(
            "there is no memory \"%s\".%s",
            id, Spelling.didYouMean(id, all(agent).stream().map(Memory::id).toList())));
  }

  static void check(String content) {
    if (content.isBlank()) {
      throw badInput("a memory needs some text.");
    }
    if (content.length() > MAX_CHARACTERS) {
      throw tooLarge(
          "a memory may have %,d characters at most. Split it into several.", MAX_CHARACTERS);
    }
  }

  Memory put(String agent, String id, String content, Author author, Precondition precondition) {
    check(content);
    Resource resource = resource(agent, id);
    db.transact(tx -> {
      int current = versions.lock(tx, resource);
      precondition.check("memory \"" + id + "\"", current);
      if (current == 0
          && tx.exists(
              "select from memories where agent_id = $1 offset $2", agent, MAX_NOTES - 1L)) {
        throw tooLarge("an agent may have %d memories at most. Merge or delete some.", MAX_NOTES);
      }
      tx.update(
          "insert into memories values ($1, $2, $3) on conflict (agent_id, id) do update set version_id = $3",
          agent,
          id,
          versions.add(tx, resource, current + 1, content.replace("\r\n", "\n"), author));
    });
    return get(agent, id);
  }

  void delete(String agent, String id) {
    Memory memory = get(agent, id);
    db.transact(tx -> forget(tx, agent, memory.id()));
  }

  void forgetAll(Sql tx, String agent) {
    tx.list("select id from memories where agent_id = $1", row -> row.getString(0), agent)
        .forEach(id -> forget(tx, agent, id));
  }

  static Resource resource(String agent, String id) {
    return new Resource("memory", agent + "/" + id);
  }

  private void forget(Sql tx, String agent, String id) {
    versions.lock(tx, resource(agent, id));
    tx.update("delete from memories where agent_id = $1 and id = $2", agent, id);
    versions.forget(tx, resource(agent, id));
  }
}
