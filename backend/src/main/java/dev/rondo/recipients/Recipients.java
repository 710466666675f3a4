package dev.rondo.recipients;

import static dev.rondo.errors.Failure.conflict;

import dev.rondo.access.Resource;
import dev.rondo.db.Conditions;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.deliveries.Directory;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import dev.rondo.markup.HeaderEncoding;
import io.vertx.sqlclient.Row;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The workspace's address book. An email address is in it once, whatever its case. */
public final class Recipients implements Directory {
  /** Each part is empty when it does not narrow the list. */
  public record Filter(String search, String tag, String group) {}

  private static final String SELECT = """
      select r.*, sort_key,
        array(select group_id from recipient_group_members where recipient_id = r.id order by 1) as groups
      from recipients r cross join lateral (select lower(r.name) || ' ' || r.id as sort_key) key
      """;

  private final Database db;
  private final Clock clock;

  public Recipients(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  /** By name. */
  public Page<Recipient> list(Filter filter, Paging paging) {
    Conditions where = new Conditions(paging.fetch()).and("sort_key > ?", paging.after());
    if (!filter.search().isBlank()) {
      where.and(
          "strpos(lower(concat_ws(' ', name, email, slack, array_to_string(tags, ' '))), lower(?)) > 0",
          HeaderEncoding.oneLine(filter.search()));
    }
    if (!filter.tag().isBlank()) {
      where.and("? = any(tags)", Contact.tag(filter.tag()));
    }
    if (!filter.group().isEmpty()) {
      where.and(
          "id in (select recipient_id from recipient_group_members where group_id = ?)",
          filter.group());
    }
    List<Row> rows = db.list(
        SELECT + where.sql() + " order by sort_key limit $1", row -> row, where.arguments());
    return paging.page(rows, row -> row.getString("sort_key")).map(Recipient::from);
  }

  /** Every tag in use, in order. */
  public List<String> tags() {
    return db.list(
        "select distinct unnest(tags) from recipients order by 1", row -> row.getString(0));
  }

  /** Adds one who is not confirmed. Given the same id again, it does nothing. */
  public void propose(String id, Contact contact, @Nullable String agent) {
    write(id, contact, false, agent, "nothing");
  }

  /** @throws Failure if a recipient with another id has the contact's email address */
  public void requireUnique(String id, Contact contact) {
    requireUnique(db, id, contact);
  }

  @Override
  public Set<String> confirmedAmong(Set<String> names) {
    return Set.copyOf(db.list("""
        select lower(email) from recipients where confirmed and lower(email) = any($1)
        union select lower(slack) from recipients where confirmed and lower(slack) = any($1)""", row -> row.getString(0), (Object) names.toArray(String[]::new)));
  }

  Recipient get(String id) {
    return db.first(SELECT + "where id = $1", Recipient::from, id)
        .orElseThrow(new Resource("recipient", id)::missing);
  }

  /** A person's save, which confirms. */
  Recipient put(String id, Contact contact, Precondition precondition) {
    precondition.checkUnversioned(
        "recipient \"" + id + "\"", db.exists("select 1 from recipients where id = $1", id));
    write(
        id,
        contact,
        true,
        null,
        "update set name = $2, email = $3, slack = $4, tags = $5, confirmed = true");
    return get(id);
  }

  Recipient confirm(String id) {
    db.update("update recipients set confirmed = true where id = $1", id);
    return get(id);
  }

  void delete(String id) {
    db.update("delete from recipients where id = $1", get(id).id());
  }

  private void write(
      String id, Contact contact, boolean confirmed, @Nullable String agent, String ifPresent) {
    db.transact(tx -> {
      tx.update(
          "select pg_advisory_xact_lock(hashtext('recipient'), hashtext(lower($1)))",
          contact.email());
      requireUnique(tx, id, contact);
      tx.update(
          "insert into recipients values ($1, $2, $3, $4, $5, $6, $7, $8) on conflict (id) do "
              + ifPresent,
          id,
          contact.name(),
          contact.email(),
          contact.slack(),
          contact.tags().toArray(String[]::new),
          confirmed,
          agent,
          clock.instant());
    });
  }

  private static void requireUnique(Sql sql, String id, Contact contact) {
    sql.first(
            "select name from recipients where lower(email) = lower($1) and id <> $2",
            row -> row.getString(0),
            contact.email(),
            id)
        .ifPresent(name -> {
          throw conflict("%s is already a recipient, under the name %s.", contact.email(), name);
        });
  }
}
