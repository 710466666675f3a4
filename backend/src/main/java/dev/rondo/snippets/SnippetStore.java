package dev.rondo.snippets;

import dev.rondo.access.Author;
import dev.rondo.access.Resource;
import dev.rondo.access.User;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.errors.LineFailure;
import dev.rondo.errors.Problem;
import dev.rondo.errors.ProblemsFailure;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import dev.rondo.templates.Snippets;
import dev.rondo.templates.Template;
import dev.rondo.versions.Versions;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The workspace's named templates. Everyone may read them, and editors may change them. */
public final class SnippetStore {
  private static final String SELECT = """
      select s.id, v.source, v.version, u.name, v.created_at
      from snippets s join versions v on v.id = s.version_id left join users u on u.id = v.author_id
      """;

  record Snippet(
      String id, String source, int version, @Nullable String author, Instant updatedAt) {
    static Snippet from(Row row) {
      return new Snippet(
          row.getString("id"),
          row.getString("source"),
          row.getInteger("version"),
          row.getString("name"),
          Columns.instant(row, "created_at"));
    }
  }

  private record Parsed(List<Long> versionIds, Snippets snippets) {}

  private final Database db;
  private final Versions versions;
  private volatile Parsed parsed = new Parsed(List.of(), Snippets.NONE);

  public SnippetStore(Database db, Versions versions) {
    this.db = db;
    this.versions = versions;
  }

  /** All snippets as they are now. They are parsed again only after one has changed. */
  public Snippets current() {
    Parsed known = parsed;
    List<Long> versionIds =
        db.list("select version_id from snippets order by id", row -> row.getLong(0));
    if (!versionIds.equals(known.versionIds())) {
      Map<String, Template> templates = new HashMap<>();
      db.list(SELECT, Snippet::from)
          .forEach(snippet -> templates.put(snippet.id(), Template.parse(snippet.source())));
      known = new Parsed(versionIds, new Snippets(Map.copyOf(templates)));
      parsed = known;
    }
    return known.snippets();
  }

  /** @param author null when Rondo itself saves it */
  public void put(String id, String source, @Nullable User author, Precondition precondition) {
    try {
      Template.parse(source);
    } catch (LineFailure e) {
      throw new ProblemsFailure(List.of(new Problem(e.getMessage(), null, e.line())));
    }
    db.transact(tx -> {
      int current = versions.lock(tx, resource(id));
      precondition.check(resource(id), current);
      long versionId = versions.add(tx, resource(id), current + 1, source, Author.of(author));
      tx.update(
          "insert into snippets values ($1, $2) on conflict (id) do update set version_id = $2",
          id,
          versionId);
    });
  }

  Snippet get(String id) {
    return db.first(SELECT + "where s.id = $1", Snippet::from, id)
        .orElseThrow(resource(id)::missing);
  }

  Page<Snippet> list(Paging paging) {
    return paging.page(
        db.list(
            SELECT + "where s.id > $1 order by s.id limit $2",
            Snippet::from,
            paging.after(),
            paging.fetch()),
        Snippet::id);
  }

  void delete(String id) {
    db.transact(tx -> {
      if (versions.lock(tx, resource(id)) == 0) {
        throw resource(id).missing();
      }
      tx.update("delete from snippets where id = $1", id);
      versions.forget(tx, resource(id));
    });
  }

  private static Resource resource(String id) {
    return new Resource("snippet", id);
  }
}
