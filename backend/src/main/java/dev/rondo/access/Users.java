package dev.rondo.access;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.notFound;

import dev.rondo.bus.Bus;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The people of the workspace. They are disabled, never deleted, so history keeps their names. */
public final class Users {
  static final int MAX_NAME = 200;

  private static final Pattern EMAIL =
      Pattern.compile("[^@\\s\\p{C}<>,;]{1,64}@[^@\\s\\p{C}<>,;]{1,250}");

  /** A change to a user; what is null stays. */
  record Change(
      @Nullable String name, @Nullable Role role, @Nullable Boolean disabled) {}

  private final Database db;
  private final Bus bus;
  private final Clock clock;

  public Users(Database db, Bus bus, Clock clock) {
    this.db = db;
    this.bus = bus;
    this.clock = clock;
  }

  public User add(String email, String name, String password, Role role) {
    return add(db, email, name, password, role);
  }

  User add(Sql sql, String email, String name, String password, Role role) {
    String address = normalise(email);
    if (!EMAIL.matcher(address).matches()) {
      throw badInput("\"%s\" is not an email address.", email);
    }
    return sql.first(
            """
            insert into users (id, email, name, password_hash, role, created_at)
            values ($1, $2, $3, $4, $5, $6) on conflict (email) do nothing returning *""",
            User::from,
            UUID.randomUUID().toString(),
            address,
            name.strip(),
            Passwords.hash(password),
            role,
            clock.instant())
        .orElseThrow(() -> conflict("%s already has an account.", address));
  }

  /** By id or by email. */
  public User get(String key) {
    return find(db, key).orElseThrow(() -> notFound("there is no user \"%s\".", key));
  }

  /** A user that a request body names, by id or by email. */
  static User named(Sql sql, String key) {
    return find(sql, key).orElseThrow(() -> badInput("there is no user \"%s\".", key));
  }

  Page<User> list(Paging paging) {
    return paging.page(
        db.list(
            "select * from users where email > $1 order by email limit $2",
            User::from,
            paging.after(),
            paging.fetch()),
        User::email);
  }

  /** The workspace always keeps an admin who can sign in. */
  User change(User user, Change change) {
    User changed = db.inTransaction(tx -> {
      tx.update("lock table users in share row exclusive mode");
      User updated = tx.first(
              """
              update users set name = coalesce($2, name), role = coalesce($3, role), disabled = coalesce($4, disabled)
              where id = $1 returning *""", User::from, user.id(), change.name(), change.role(), change.disabled())
          .orElseThrow();
      if (!tx.exists("select from users where role = 'admin' and not disabled")) {
        throw conflict("%s is the only admin. Make someone else an admin first.", user.email());
      }
      if (updated.disabled()) {
        tx.update("delete from tokens where user_id = $1", user.id());
      }
      return updated;
    });
    AccessChanged.publish(bus);
    return changed;
  }

  /**
   * Sets a password, ends the user's sign-ins and lifts any throttling. API tokens keep working.
   */
  public void resetPassword(User user, String password) {
    setPassword(user, password, null);
  }

  void setPassword(User user, String password, @Nullable UUID keptSignIn) {
    String hash = Passwords.hash(password);
    db.transact(tx -> {
      tx.update("update users set password_hash = $2 where id = $1", user.id(), hash);
      tx.update(
          "delete from tokens where user_id = $1 and name is null and id is distinct from $2",
          user.id(),
          keptSignIn);
      tx.update("delete from login_attempts where email = $1", user.email());
    });
    AccessChanged.publish(bus);
  }

  static String normalise(String email) {
    return email.strip().toLowerCase(Locale.ROOT);
  }

  private static Optional<User> find(Sql sql, String key) {
    return sql.first("select * from users where id = $1 or email = $1", User::from, normalise(key));
  }
}
