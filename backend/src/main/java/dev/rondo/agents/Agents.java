package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.access.Access;
import dev.rondo.access.Author;
import dev.rondo.access.Grant;
import dev.rondo.access.Resource;
import dev.rondo.access.Role;
import dev.rondo.access.Sharing;
import dev.rondo.access.User;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.formats.YamlDocument;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import dev.rondo.skills.SkillAccess;
import dev.rondo.versions.Versions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The workspace's agents. Every save is a version. */
public final class Agents implements SkillAccess {
  private static final String SELECT = """
      select a.id, a.is_default, left(md5(a.avatar), 12) as avatar_tag, v.version, v.created_at, v.source
      from agents a join versions v on v.id = a.version_id
      """;

  record Shared(Agent agent, Access access) {}

  private final Database db;
  private final Versions versions;
  private final Sharing sharing;
  private final Memories memories;

  public Agents(Database db, Versions versions, Sharing sharing, Memories memories) {
    this.db = db;
    this.versions = versions;
    this.sharing = sharing;
    this.memories = memories;
  }

  /** Checks nobody's access. */
  public Agent get(String id) {
    return find(db, id).orElseThrow(Agent.resource(id)::missing);
  }

  public Agent require(User user, String id, Access needed) {
    sharing.require(db, user, Agent.resource(id), needed);
    return get(id);
  }

  /** For a report, whose author must be able to use the agent. */
  public Agent requireFor(User author, String id) {
    Agent agent = get(id);
    if (sharing.accessOf(db, author, Agent.resource(id)).isEmpty()) {
      throw forbidden(
          "the agent \"%s\" is not shared with %s, who saved this report. Someone who can use it must save it.",
          id, author.name());
    }
    return agent;
  }

  public Agent getDefault() {
    return db.first(SELECT + "where is_default", Agent::from)
        .orElseThrow(
            () -> badInput("the workspace has no default agent, so \"agent\" is required."));
  }

  /** Saves one of Rondo's own examples, for everyone. It becomes the default if there is none. */
  public void addExample(String id, String yaml) {
    AgentSettings settings =
        AgentSettings.read(Fields.of(YamlDocument.parse(yaml).value(), "an agent"));
    save(
        id,
        settings,
        db.exists("select from agents where is_default") ? null : true,
        null,
        Precondition.NONE);
  }

  @Override
  public boolean allows(String agent, String skillId) {
    return find(db, agent)
        .filter(found -> found.settings().skills().includes(skillId))
        .isPresent();
  }

  @Override
  public boolean keep(Sql tx, String agent, String skillId) {
    int current = versions.lock(tx, Agent.resource(agent));
    Optional<AgentSettings> lacking = find(tx, agent)
        .map(Agent::settings)
        .filter(settings -> !settings.skills().includes(skillId));
    lacking.ifPresent(settings -> {
      List<String> ids =
          Stream.concat(settings.skills().ids().stream(), Stream.of(skillId)).toList();
      write(
          tx, agent, current, settings.with(new SkillChoice(false, ids)), new Author(null, agent));
    });
    return lacking.isPresent();
  }

  Optional<Agent> find(String id) {
    return find(db, id);
  }

  /** @param makeDefault null leaves that as it is */
  Agent save(
      String id,
      AgentSettings settings,
      @Nullable Boolean makeDefault,
      @Nullable User author,
      Precondition precondition) {
    Resource resource = Agent.resource(id);
    return db.inTransaction(tx -> {
      int current = versions.lock(tx, resource);
      sharing.admitWriter(tx, author, resource, current, precondition);
      boolean wasDefault = find(tx, id).filter(Agent::isDefault).isPresent();
      boolean isDefault = makeDefault == null ? wasDefault : makeDefault;
      if (isDefault && !settings.active()) {
        throw conflict(
            "the default agent must be active. Make another the default first, or switch Default off.");
      }
      write(tx, id, current, settings, Author.of(author));
      if (isDefault != wasDefault) {
        if (author != null) {
          author.require(Role.ADMIN);
        }
        setDefault(tx, resource, isDefault);
      }
      return find(tx, id).orElseThrow();
    });
  }

  Agent chooseSkills(String id, SkillChoice choice, User author) {
    return db.inTransaction(tx -> {
      int current = versions.lock(tx, Agent.resource(id));
      write(
          tx,
          id,
          current,
          find(tx, id).orElseThrow(Agent.resource(id)::missing).settings().with(choice),
          Author.of(author));
      return find(tx, id).orElseThrow();
    });
  }

  Page<Shared> list(User user, Paging paging) {
    List<Shared> rows = db.list(
        "select * from (" + SELECT
            + ") a, access_of($1, a.id, $2) access where access is not null and id > $3 order by id limit $4",
        row -> new Shared(Agent.from(row), Columns.constant(row, "access", Access.class)),
        Agent.KIND,
        user.id(),
        paging.after(),
        paging.fetch());
    return paging.page(rows, shared -> shared.agent().id());
  }

  Shared shared(User user, Agent agent) {
    return new Shared(agent, sharing.require(db, user, Agent.resource(agent.id()), Access.VIEW));
  }

  void delete(Agent agent, User user) {
    if (agent.isDefault()) {
      user.require(Role.ADMIN);
    }
    Resource resource = Agent.resource(agent.id());
    db.transact(tx -> {
      versions.lock(tx, resource);
      memories.forgetAll(tx, agent.id());
      tx.update("delete from agents where id = $1", agent.id());
      versions.forget(tx, resource);
      sharing.forget(tx, resource);
    });
  }

  private void setDefault(Sql tx, Resource agent, boolean isDefault) {
    tx.update("select pg_advisory_xact_lock(hashtext('default agent'))");
    tx.update(
        "update agents set is_default = false where is_default and ($2 or id = $1)",
        agent.id(),
        isDefault);
    if (isDefault) {
      tx.update("update agents set is_default = true where id = $1", agent.id());
      sharing.grant(tx, agent, Grant.everyone(Access.VIEW));
    }
  }

  private void write(Sql tx, String id, int current, AgentSettings settings, Author author) {
    long versionId =
        versions.add(tx, Agent.resource(id), current + 1, Json.write(settings), author);
    tx.update(
        "insert into agents (id, name, version_id) values ($1, $2, $3) on conflict (id) do update set name = $2, version_id = $3",
        id,
        settings.name(),
        versionId);
  }

  private static Optional<Agent> find(Sql sql, String id) {
    return sql.first(SELECT + "where a.id = $1", Agent::from, id);
  }
}
