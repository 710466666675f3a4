package dev.rondo.access;

import dev.rondo.db.Database;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import io.vertx.sqlclient.Row;
import java.util.List;

/** Named sets of users to share with. */
public final class Groups {
  private static final String SELECT = """
      select id, name, array(select user_id from group_members where group_id = id order by 1) as members
      from groups
      """;

  record Group(String id, String name, List<String> members) {
    static Group from(Row row) {
      return new Group(
          row.getString("id"), row.getString("name"), List.of(row.getArrayOfStrings("members")));
    }
  }

  private final Database db;
  private final Sharing sharing;

  public Groups(Database db, Sharing sharing) {
    this.db = db;
    this.sharing = sharing;
  }

  Page<Group> list(Paging paging) {
    return paging.page(
        db.list(
            SELECT + "where id > $1 order by id limit $2",
            Group::from,
            paging.after(),
            paging.fetch()),
        Group::id);
  }

  Group get(String id) {
    return db.first(SELECT + "where id = $1", Group::from, id)
        .orElseThrow(() -> new Resource("group", id).missing());
  }

  /** @param members ids or emails */
  Group put(String id, String name, List<String> members, Precondition precondition) {
    sharing.changeGroup(id, tx -> {
      precondition.checkUnversioned(
          new Resource("group", id), tx.exists("select 1 from groups where id = $1", id));
      String[] ids = members.stream()
          .map(member -> Users.named(tx, member).id())
          .distinct()
          .toArray(String[]::new);
      tx.update(
          "insert into groups values ($1, $2) on conflict (id) do update set name = $2", id, name);
      tx.update("delete from group_members where group_id = $1", id);
      tx.update("insert into group_members select $1, unnest($2::text[])", id, ids);
    });
    return get(id);
  }

  void delete(String id) {
    Group group = get(id);
    sharing.changeGroup(id, tx -> tx.update("delete from groups where id = $1", group.id()));
  }
}
