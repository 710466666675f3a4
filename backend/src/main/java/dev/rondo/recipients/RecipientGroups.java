package dev.rondo.recipients;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;

import dev.rondo.access.Resource;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.errors.Spelling;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import io.vertx.sqlclient.Row;
import java.util.List;

/** Named sets of recipients. */
public final class RecipientGroups {
  /** @param members the ids of recipients */
  public record Group(String id, String name, List<String> members) {
    static Group from(Row row) {
      return new Group(
          row.getString("id"), row.getString("name"), List.of(row.getArrayOfStrings("members")));
    }
  }

  private static final String SELECT = """
      select g.*, array(select recipient_id from recipient_group_members where group_id = g.id order by 1) as members
      from recipient_groups g
      """;

  private final Database db;

  public RecipientGroups(Database db) {
    this.db = db;
  }

  public Page<Group> list(Paging paging) {
    List<Group> fetched = db.list(
        SELECT + "where id > $1 order by id limit $2", Group::from, paging.after(), paging.fetch());
    return paging.page(fetched, Group::id);
  }

  public Group get(String id) {
    return db.first(SELECT + "where id = $1", Group::from, id)
        .orElseThrow(() -> notFound(
            "there is no recipient group \"%s\".%s",
            id,
            Spelling.didYouMean(
                id, db.list("select id from recipient_groups", row -> row.getString(0)))));
  }

  /** @param members ids or email addresses of recipients */
  Group put(String id, String name, List<String> members, Precondition precondition) {
    db.transact(tx -> {
      boolean isNew =
          tx.update("insert into recipient_groups values ($1, $2) on conflict do nothing", id, name)
              > 0;
      precondition.check(new Resource("recipient group", id), isNew ? 0 : 1);
      tx.update("update recipient_groups set name = $2 where id = $1", id, name);
      tx.update("delete from recipient_group_members where group_id = $1", id);
      tx.update(
          "insert into recipient_group_members select distinct $1, unnest($2::text[])",
          id,
          members.stream().map(member -> recipientId(tx, member)).toArray(String[]::new));
    });
    return get(id);
  }

  /** Its members stay recipients. */
  void delete(String id) {
    db.update("delete from recipient_groups where id = $1", get(id).id());
  }

  private static String recipientId(Sql tx, String member) {
    return tx.first(
            "select id from recipients where id = $1 or lower(email) = lower($1) for key share",
            row -> row.getString(0),
            member)
        .orElseThrow(() -> badInput("\"%s\" is not a recipient. Add them first.", member));
  }
}
