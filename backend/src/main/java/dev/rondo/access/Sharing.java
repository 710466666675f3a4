package dev.rondo.access;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.bus.Bus;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.http.Precondition;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who may view or edit each shared thing. Admins may edit everything, and a viewer's access never
 * goes past viewing. The SQL function {@code access_of} holds these rules, so that lists can ask
 * too.
 */
public final class Sharing {
  private final Database db;
  private final Bus bus;

  public Sharing(Database db, Bus bus) {
    this.db = db;
    this.bus = bus;
  }

  /**
   * What is not shared with the user is reported as missing, so that its existence stays private.
   */
  public Access require(Sql sql, User user, Resource resource, Access needed) {
    Access access = accessOf(sql, user, resource).orElseThrow(resource::missing);
    if (access.compareTo(needed) < 0) {
      throw forbidden(
          "you may view the %s, but not change or run it. Ask one of its editors.", resource);
    }
    return access;
  }

  public Optional<Access> accessOf(Sql sql, User user, Resource resource) {
    return sql.first(
        "select access from access_of($1, $2, $3) access where access is not null",
        row -> Columns.constant(row, "access", Access.class),
        resource.kind(),
        resource.id(),
        user.id());
  }

  /**
   * Checks a save. Whoever creates something becomes its editor.
   *
   * @param author null when Rondo itself saves it, which makes everyone an editor of something new
   * @param current its version, or 0 if it is new
   */
  public void admitWriter(
      Sql tx, @Nullable User author, Resource resource, int current, Precondition precondition) {
    if (current == 0) {
      grant(
          tx,
          resource,
          author == null ? Grant.everyone(Access.EDIT) : Grant.to(author, Access.EDIT));
    } else if (author != null && !precondition.mustBeNew()) {
      if (accessOf(tx, author, resource).isEmpty()) {
        throw forbidden("the %s exists and is not shared with you. Choose another id.", resource);
      }
      require(tx, author, resource, Access.EDIT);
    }
    precondition.check(resource, current);
  }

  /** Adds a grant. Given twice, the wider access counts. */
  public void grant(Sql tx, Resource resource, Grant grant) {
    tx.update(
        """
        insert into grants (kind, resource_id, user_id, group_id, access) values ($1, $2, $3, $4, $5)
        on conflict (kind, resource_id, user_id, group_id) do update set access = 'edit' where $5 = 'edit'""",
        resource.kind(),
        resource.id(),
        grant.kind() == Grant.Kind.USER ? grant.id() : null,
        grant.kind() == Grant.Kind.GROUP ? grant.id() : null,
        grant.access());
  }

  /** Call when the thing is deleted, so that a new one under its id starts clean. */
  public void forget(Sql tx, Resource resource) {
    tx.update(
        "delete from grants where kind = $1 and resource_id = $2", resource.kind(), resource.id());
  }

  List<Grant> grants(Resource resource) {
    return db.list(
        """
        select case when u.id is not null then 'user' when p.id is not null then 'group' else 'everyone' end as kind,
          coalesce(u.id, p.id) as id, coalesce(u.name, p.name, 'Everyone') as name, g.access
        from grants g left join users u on u.id = g.user_id left join groups p on p.id = g.group_id
        where g.kind = $1 and g.resource_id = $2 order by 1, 3, 2""",
        row -> new Grant(
            Columns.constant(row, "kind", Grant.Kind.class),
            row.getString("id"),
            row.getString("name"),
            Columns.constant(row, "access", Access.class)),
        resource.kind(),
        resource.id());
  }

  /** The grant for a group's id, or a user's id or email. */
  Grant named(Grant.Kind kind, String id, Access access) {
    return kind == Grant.Kind.USER
        ? Grant.to(Users.named(db, id), access)
        : db.first(
                "select name from groups where id = $1",
                row -> new Grant(kind, id, row.getString("name"), access),
                id)
            .orElseThrow(() -> badInput("there is no group \"%s\".", id));
  }

  void replace(Resource resource, List<Grant> grants) {
    change(tx -> {
      forget(tx, resource);
      grants.forEach(grant -> grant(tx, resource, grant));
      requireEditor(tx, resource);
    });
  }

  /** Changes a group, unless that takes the last editor from something. */
  void changeGroup(String groupId, Consumer<Sql> change) {
    change(tx -> {
      List<Resource> edited = tx
          .list(
              "select kind, resource_id from grants where group_id = $1 and access = 'edit'",
              row -> new Resource(row.getString(0), row.getString(1)),
              groupId)
          .stream()
          .filter(resource -> hasEditor(tx, resource))
          .toList();
      change.accept(tx);
      edited.forEach(resource -> requireEditor(tx, resource));
    });
  }

  /** Changes take turns, so two of them cannot each remove the editor that the other counted on. */
  private void change(Consumer<Sql> change) {
    db.transact(tx -> {
      tx.update("lock table grants in share row exclusive mode");
      change.accept(tx);
    });
    AccessChanged.publish(bus);
  }

  private static void requireEditor(Sql tx, Resource resource) {
    if (!hasEditor(tx, resource)) {
      throw conflict(
          "the %s would lose its last editor. First give edit access to an active editor or admin.",
          resource);
    }
  }

  private static boolean hasEditor(Sql tx, Resource resource) {
    return tx.exists("""
        select from grants g join users u on u.role <> 'viewer' and not u.disabled
          and (u.id = g.user_id
            or u.id in (select user_id from group_members where group_id = g.group_id)
            or (g.user_id is null and g.group_id is null))
        where g.kind = $1 and g.resource_id = $2 and g.access = 'edit' limit 1""", resource.kind(), resource.id());
  }
}
