package dev.rondo.versions;

import static dev.rondo.errors.Failure.notFound;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rondo.access.Author;
import dev.rondo.access.Resource;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import io.vertx.sqlclient.Row;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The history of every text that people edit. A version never changes once it is written. */
public final class Versions {
  private static final String FROM =
      " from versions v left join users u on u.id = v.author_id where kind = $1 and resource_id = $2";

  /** @param author a name; null when Rondo itself saved it */
  public record Summary(
      int version,
      @Nullable String author,
      AuthorKind authorKind,
      @Nullable String agent,
      Instant createdAt) {}

  public enum AuthorKind {
    HUMAN,
    AGENT,
    RONDO
  }

  public record Version(@JsonUnwrapped Summary summary, String source) {}

  private final Database db;
  private final Clock clock;

  public Versions(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  /**
   * Makes other writers of the thing wait until the transaction ends.
   *
   * @return its current version, or 0 if it has none
   */
  public int lock(Sql tx, Resource resource) {
    tx.update(
        "select pg_advisory_xact_lock(hashtext($1), hashtext($2))", resource.kind(), resource.id());
    return tx.first(
            "select coalesce(max(version), 0) from versions where kind = $1 and resource_id = $2",
            row -> row.getInteger(0),
            resource.kind(),
            resource.id())
        .orElseThrow();
  }

  /**
   * Writes a version, under the {@link #lock}.
   *
   * @return an id that no other version of anything will ever have
   */
  public long add(Sql tx, Resource resource, int version, String source, Author author) {
    return tx.first(
            """
        insert into versions (kind, resource_id, version, source, author_id, agent_id, created_at)
        values ($1, $2, $3, $4, $5, $6, $7) returning id""",
            row -> row.getLong(0),
            resource.kind(),
            resource.id(),
            version,
            source,
            author.userId(),
            author.agentId(),
            clock.instant())
        .orElseThrow();
  }

  public void forget(Sql tx, Resource resource) {
    tx.update(
        "delete from versions where kind = $1 and resource_id = $2",
        resource.kind(),
        resource.id());
  }

  /** Newest first. */
  public Page<Summary> list(Resource resource, Paging paging) {
    return paging.page(
        db.list(
            "select version, u.name, agent_id, v.created_at" + FROM
                + " and version < $3::bigint order by version desc limit $4",
            Versions::summary,
            resource.kind(),
            resource.id(),
            paging.afterNumber(Long.MAX_VALUE),
            paging.fetch()),
        Summary::version);
  }

  public Version get(Resource resource, String version) {
    return db.first(
            "select version, u.name, agent_id, v.created_at, source" + FROM
                + " and version::text = $3",
            row -> new Version(summary(row), row.getString("source")),
            resource.kind(),
            resource.id(),
            version)
        .orElseThrow(() -> notFound("the %s has no version %s.", resource, version));
  }

  private static Summary summary(Row row) {
    String agent = row.getString("agent_id");
    String person = row.getString("name");
    AuthorKind kind =
        agent != null ? AuthorKind.AGENT : person != null ? AuthorKind.HUMAN : AuthorKind.RONDO;
    return new Summary(
        row.getInteger("version"), person, kind, agent, Columns.instant(row, "created_at"));
  }

  public String source(long id) {
    return db.first("select source from versions where id = $1", row -> row.getString(0), id)
        .orElseThrow(() -> notFound("this version has been deleted."));
  }
}
