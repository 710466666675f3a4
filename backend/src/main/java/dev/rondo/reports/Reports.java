package dev.rondo.reports;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rondo.access.Access;
import dev.rondo.access.Reach;
import dev.rondo.access.Resource;
import dev.rondo.access.Sharing;
import dev.rondo.access.User;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.formats.Json;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import dev.rondo.tools.Caller;
import dev.rondo.versions.Versions;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The saved reports, and their versions in compiled form. */
public final class Reports {
  private static final String CURRENT =
      "(select r.*, v.version, v.created_at as updated_at from reports r join versions v on v.id = r.version_id) r";
  private static final long CACHED_CHARACTERS = 4_000_000;

  public record LastRun(UUID id, String status, Instant createdAt) {}

  public record Summary(
      String id,
      String name,
      String description,
      int version,
      Instant updatedAt,
      boolean webhook,
      Access access,
      @Nullable LastRun lastRun) {}

  private record Cached(CompiledReport report, int characters) {}

  private record Listed(String sortKey, Summary summary) {}

  private final Database db;
  private final Versions versions;
  private final Sharing sharing;
  private final ReportCompiler compiler;
  private final Webhooks webhooks;
  private final Cache<Long, Cached> compiled = Caffeine.newBuilder()
      .maximumWeight(CACHED_CHARACTERS)
      .<Long, Cached>weigher((version, cached) -> cached.characters())
      .build();

  public Reports(
      Database db, Versions versions, Sharing sharing, ReportCompiler compiler, Webhooks webhooks) {
    this.db = db;
    this.versions = versions;
    this.sharing = sharing;
    this.compiler = compiler;
    this.webhooks = webhooks;
  }

  /**
   * Saves a new version. Whoever creates a report becomes its editor.
   *
   * @param author null when Rondo itself saves it, which makes everyone an editor of a new report
   */
  public Report save(String id, String source, @Nullable User author, Precondition precondition) {
    return save(id, source, author, precondition, null);
  }

  /** @param reach of the agent that writes it, which binds every run of this version */
  public Report save(
      String id,
      String source,
      @Nullable User author,
      Precondition precondition,
      @Nullable Reach reach) {
    CompiledReport report = compiler.compile(source).requireSound().requireWithin(reach);
    Resource resource = Report.resource(id);
    Report saved = db.inTransaction(tx -> {
      int current = versions.lock(tx, resource);
      sharing.admitWriter(tx, author, resource, current, precondition);
      tx.update(
          """
          insert into reports (id, name, description, version_id, webhook, sealed_webhook_token, reach)
          values ($1, $2, $3, $4, $5, $6, $7)
          on conflict (id) do update set name = $2, description = $3, version_id = $4, webhook = $5, reach = $7""",
          id,
          report.name(),
          report.description(),
          versions.add(tx, resource, current + 1, source, new Caller(author, reach).author()),
          report.webhook(),
          webhooks.newSealedToken(id),
          reach == null ? null : Json.write(reach));
      return get(tx, id);
    });
    compiled.put(saved.versionId(), new Cached(report, source.length()));
    return saved;
  }

  /** Checks nobody's access. */
  public Report get(String id) {
    return get(db, id);
  }

  public boolean exists(String id) {
    return db.exists("select 1 from reports where id = $1", id);
  }

  public Report require(User user, String id, Access needed) {
    sharing.require(db, user, Report.resource(id), needed);
    return get(id);
  }

  /** A version is compiled once, and again only if it uses snippets and one has changed. */
  public CompiledReport compiled(long versionId) {
    Cached cached = compiled.getIfPresent(versionId);
    if (cached == null || !compiler.isCurrent(cached.report())) {
      String source = versions.source(versionId);
      cached = new Cached(compiler.compile(source), source.length());
      compiled.put(versionId, cached);
    }
    return cached.report();
  }

  /** Compiles a report that is not saved. */
  public CompiledReport compile(String source) {
    return compiler.compile(source);
  }

  Access accessOf(User user, Report report) {
    return sharing.require(db, user, Report.resource(report.id()), Access.VIEW);
  }

  public Page<Summary> list(User user, String search, Paging paging) {
    List<Listed> rows = db.list(
        "select r.*, access, sort_key, last.id as run_id, last.status, last.created_at from "
            + CURRENT + """
         cross join access_of($1, r.id, $2) access
        cross join lateral (select lower(r.name) || ' ' || r.id as sort_key) key
        left join lateral (select * from runs where report_id = r.id order by position desc limit 1) last on true
        where access is not null and strpos(lower(r.name || ' ' || r.id || ' ' || r.description), lower($3)) > 0 and sort_key > $4
        order by sort_key limit $5""",
        row -> new Listed(row.getString("sort_key"), summary(row)),
        Report.KIND,
        user.id(),
        search.strip(),
        paging.after(),
        paging.fetch());
    return paging.page(rows, Listed::sortKey).map(Listed::summary);
  }

  /** Its runs go with it. One that is under way loses its lease and stops. */
  void delete(Report report) {
    Resource resource = Report.resource(report.id());
    db.transact(tx -> {
      versions.lock(tx, resource);
      tx.update("delete from reports where id = $1", report.id());
      versions.forget(tx, resource);
      sharing.forget(tx, resource);
    });
  }

  private static Report get(Sql sql, String id) {
    return sql.first("select * from " + CURRENT + " where id = $1", Report::from, id)
        .orElseThrow(Report.resource(id)::missing);
  }

  private static Summary summary(Row row) {
    Report report = Report.from(row);
    LastRun last = row.getUUID("run_id") == null
        ? null
        : new LastRun(
            row.getUUID("run_id"), row.getString("status"), Columns.instant(row, "created_at"));
    return new Summary(
        report.id(),
        report.name(),
        report.description(),
        report.version(),
        report.updatedAt(),
        report.webhook(),
        Columns.constant(row, "access", Access.class),
        last);
  }
}
