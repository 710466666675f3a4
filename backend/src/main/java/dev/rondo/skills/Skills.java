package dev.rondo.skills;

import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.notFound;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rondo.access.Author;
import dev.rondo.access.Resource;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.formats.YamlWriter;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import dev.rondo.http.Request;
import dev.rondo.versions.Versions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The workspace's skills. No two share a name, in either dialect. */
public final class Skills {
  private static final String FROM = """
       from skills s join versions v on v.id = s.version_id
      join skill_versions sv on sv.version_id = v.id
      """;
  private static final String COLUMNS = "select s.*, v.version, v.created_at, sv.header_origin";

  public enum Outcome {
    CREATED,
    UPDATED,
    UNCHANGED
  }

  public record Saved(@JsonUnwrapped Skill skill, Outcome outcome) {}

  /**
   * A skill with a whole header, ready to be stored.
   *
   * @param named whether its author chose the name
   * @param files null keeps those that the skill has
   */
  record Ready(
      SkillText text,
      HeaderOrigin origin,
      boolean named,
      @Nullable Map<String, String> files) {}

  private final Database db;
  private final Versions versions;
  private final HeaderWriter headers;

  public Skills(Database db, Versions versions, HeaderWriter headers) {
    this.db = db;
    this.versions = versions;
    this.headers = headers;
  }

  /** Every skill, by name. */
  public List<SkillSummary> index() {
    return db.list("select * from skills order by name_key", SkillSummary::from);
  }

  /** Saves a skill's Markdown: as a new version of the skill with its name, if there is one. */
  public Saved save(String source, Author author) {
    return save(prepare(SkillText.parse(source), "", null), author);
  }

  /** Checks a text and completes its header, which may wait for a model. */
  Ready prepare(SkillText written, String title, @Nullable Map<String, String> files) {
    SkillText text = AgentSkillsForm.restore(written);
    text.requireStorable();
    Optional<Skill> earlier = text.name().isEmpty() ? withBody(text) : Optional.empty();
    if (earlier.isPresent()) {
      Skill same = earlier.get();
      return new Ready(SkillText.parse(same.source()), same.entry().headerOrigin(), true, files);
    }
    HeaderWriter.Completed completed = headers.complete(text, title);
    completed.text().requireStorable();
    return new Ready(completed.text(), completed.origin(), text.name().isPresent(), files);
  }

  /** A file without a name is known by its text, since nothing else ties it to its first import. */
  private Optional<Skill> withBody(SkillText text) {
    return db
        .list(
            "select s.id" + FROM + "where right(v.source, length($1)) = $1 order by s.id",
            row -> row.getString(0),
            text.body())
        .stream()
        .flatMap(id -> find(db, id).stream())
        .filter(skill -> skill.body().equals(text.body()))
        .filter(skill -> text.header().text().lines().allMatch(skill.source()::contains))
        .findFirst();
  }

  Saved save(Ready ready, Author author) {
    return writing(tx -> {
      Optional<String> namesake = ready.named() ? holder(tx, ready.text()) : Optional.empty();
      return store(tx, namesake.orElseGet(() -> freeId(tx, ready)), ready, author);
    });
  }

  /**
   * Saves a skill whose name must be new.
   *
   * @param then runs in the same transaction
   */
  <T> T create(Ready ready, Author author, BiFunction<Sql, Saved, T> then) {
    return writing(tx -> then.apply(tx, store(tx, freeId(tx, ready), ready, author)));
  }

  /** A text without a name keeps the one that the skill has. */
  Saved put(String id, SkillText written, Author author, Precondition precondition) {
    SkillText text = AgentSkillsForm.restore(written);
    text.requireStorable();
    Optional<Skill> current = find(db, id);
    precondition.check(resource(id), current.map(Skill::version).orElse(0));
    Optional<String> name = current.map(Skill::name).filter(had -> text.name().isEmpty());
    SkillText named = name.map(had -> text.with(Map.of("name", had))).orElse(text);
    HeaderWriter.Completed completed = headers.complete(named, id);
    completed.text().requireStorable();
    Ready ready = new Ready(completed.text(), completed.origin(), named.name().isPresent(), null);
    return writing(tx -> {
      precondition.check(resource(id), find(tx, id).map(Skill::version).orElse(0));
      return store(tx, id, ready, author);
    });
  }

  /** Saves an earlier version, with its files, as the newest. */
  Saved rollBack(String id, String version, Author author, Precondition precondition) {
    SkillText text = SkillText.parse(versions.get(resource(id), version).source());
    return writing(tx -> {
      precondition.check(
          resource(id), find(tx, id).orElseThrow(resource(id)::missing).version());
      Map.Entry<Long, HeaderOrigin> earlier = tx.first(
              """
              select files_id, header_origin from skill_versions join versions v on v.id = version_id
              where kind = 'skill' and resource_id = $1 and version::text = $2""",
              row -> Map.entry(
                  row.getLong(0), Columns.constant(row, "header_origin", HeaderOrigin.class)),
              id,
              version)
          .orElseThrow(resource(id)::missing);
      Ready ready = new Ready(text, earlier.getValue(), true, files(tx, earlier.getKey()));
      return store(tx, id, ready, author);
    });
  }

  void delete(String id) {
    writing(tx -> {
      if (tx.update("delete from skills where id = $1", id) == 0) {
        throw resource(id).missing();
      }
      versions.forget(tx, resource(id));
      return id;
    });
  }

  Skill get(String id) {
    return find(db, id).orElseThrow(resource(id)::missing);
  }

  Page<Skill.Entry> list(Paging paging) {
    return paging.page(
        db.list(
            COLUMNS + FROM + "where s.id > $1 order by s.id limit $2",
            Skill.Entry::from,
            paging.after(),
            paging.fetch()),
        entry -> entry.summary().id());
  }

  /** A skill's other files, by path. */
  Map<String, String> files(String id) {
    return filesId(db, id).map(filesId -> files(db, filesId)).orElseGet(Map::of);
  }

  String file(Skill skill, String path) {
    String content = files(skill.id()).get(path);
    if (content == null) {
      throw notFound(
          "%s has no file \"%s\". Its files are: %s.",
          skill.name(), path, skill.files().isEmpty() ? "none" : String.join(", ", skill.files()));
    }
    return content;
  }

  /** @param id the skill that may have the name already; null for a new one */
  void requireFreeName(SkillText text, @Nullable String id) {
    requireFreeName(db, text, id);
  }

  static Resource resource(String id) {
    return new Resource("skill", id);
  }

  /** One writer at a time, since names and ids are chosen by looking at all skills. */
  private <T> T writing(Function<Sql, T> work) {
    return db.inTransaction(tx -> {
      versions.lock(tx, resource(""));
      return work.apply(tx);
    });
  }

  private Saved store(Sql tx, String id, Ready ready, Author author) {
    SkillText text = withFreeName(tx, ready);
    requireFreeName(tx, text, id);
    Skill current = find(tx, id).orElse(null);
    Optional<Long> keptFiles = filesId(tx, id)
        .filter(filesId -> ready.files() == null || ready.files().equals(files(tx, filesId)));
    if (current != null && current.source().equals(text.source()) && keptFiles.isPresent()) {
      return new Saved(current, Outcome.UNCHANGED);
    }
    int version = current == null ? 1 : current.version() + 1;
    long versionId = versions.add(tx, resource(id), version, text.source(), author);
    String description = text.description().orElseThrow();
    // A header that Rondo wrote stays flagged until someone rewrites its description.
    HeaderOrigin origin = current != null
            && ready.origin() == HeaderOrigin.AUTHOR
            && current.entry().summary().description().equals(description)
        ? current.entry().headerOrigin()
        : ready.origin();
    tx.update(
        "insert into skill_versions values ($1, $2, $3)",
        versionId,
        origin,
        keptFiles.orElse(versionId));
    if (keptFiles.isEmpty() && ready.files() != null) {
      ready
          .files()
          .forEach((path, content) ->
              tx.update("insert into skill_files values ($1, $2, $3)", versionId, path, content));
    }
    String name = text.name().orElseThrow();
    tx.update(
        """
        insert into skills values ($1, $2, $3, $4, $5, $6, $7, $8, $9)
        on conflict (id) do update set name = $2, name_key = $3, description = $4, category = $5,
          allowed_tools = $6, license = $7, compatibility = $8, version_id = $9""",
        id,
        name,
        SkillNames.key(name),
        description,
        text.category(),
        text.allowedTools().toArray(String[]::new),
        text.license().orElse(null),
        text.compatibility().orElse(null),
        versionId);
    return new Saved(
        find(tx, id).orElseThrow(), current == null ? Outcome.CREATED : Outcome.UPDATED);
  }

  /** A name that Rondo made up gets a number rather than replace another skill. */
  private static SkillText withFreeName(Sql sql, Ready ready) {
    if (ready.named()) {
      return ready.text();
    }
    String name = ready.text().name().orElseThrow();
    String free =
        SkillNames.unused(name, "", candidate -> holder(sql, candidate).isPresent());
    // Rondo's own name is the header's first line.
    String rest = ready.text().header().text().split("\n", 2)[1];
    return free.equals(name)
        ? ready.text()
        : ready.text().withHeader(YamlWriter.write(Map.of("name", free)) + rest);
  }

  private static void requireFreeName(Sql sql, SkillText text, @Nullable String id) {
    if (holder(sql, text).filter(holder -> !holder.equals(id)).isPresent()) {
      throw conflict(
          "another skill is already named \"%s\". Choose a different name, or edit that one.",
          text.name().orElseThrow());
    }
  }

  private static String freeId(Sql sql, Ready ready) {
    return SkillNames.unused(
        SkillNames.id(withFreeName(sql, ready).name().orElseThrow()),
        "-",
        id ->
            id.equals(Request.RESERVED_ID) || sql.exists("select 1 from skills where id = $1", id));
  }

  private static Optional<String> holder(Sql sql, SkillText text) {
    return holder(sql, text.name().orElseThrow());
  }

  private static Optional<String> holder(Sql sql, String name) {
    return sql.first(
        "select id from skills where name_key = $1", row -> row.getString(0), SkillNames.key(name));
  }

  private static Optional<Skill> find(Sql sql, String id) {
    return sql.first(
        COLUMNS + """
            , v.source,
            array(select path from skill_files f where f.version_id = sv.files_id order by 1) as files""" + FROM + "where s.id = $1",
        row -> {
          SkillText text = SkillText.parse(row.getString("source"));
          return new Skill(
              Skill.Entry.from(row),
              text.header().value("metadata"),
              text.body(),
              text.source(),
              text.warnings(),
              List.of(row.getArrayOfStrings("files")));
        },
        id);
  }

  private static Optional<Long> filesId(Sql sql, String id) {
    return sql.first("select sv.files_id" + FROM + "where s.id = $1", row -> row.getLong(0), id);
  }

  private static Map<String, String> files(Sql sql, long filesId) {
    Map<String, String> files = new TreeMap<>();
    sql.list(
            "select path, content from skill_files where version_id = $1",
            row -> Map.entry(row.getString(0), row.getString(1)),
            filesId)
        .forEach(file -> files.put(file.getKey(), file.getValue()));
    return files;
  }
}
