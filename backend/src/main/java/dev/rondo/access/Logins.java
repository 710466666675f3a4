package dev.rondo.access;

import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.errors.RateLimited;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks passwords, and slows down whoever keeps guessing. */
public final class Logins {
  private static final Duration WINDOW = Duration.ofMinutes(15);
  private static final int FROM_ADDRESS_FOR_EMAIL = 5;
  private static final int FOR_EMAIL = 50;
  private static final int FROM_ADDRESS = 200;

  private record Attempt(boolean sameEmail, boolean sameAddress, Instant at) {}

  private record Account(User user, String hash) {}

  private final Database db;
  private final Clock clock;

  public Logins(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  /**
   * The user with this email and password. An attempt counts from its start, so racing gains
   * nothing.
   */
  Optional<User> check(String typedEmail, String password, String address) {
    String email = Users.normalise(typedEmail);
    admit(email, address);
    Optional<Account> account = db.first(
        "select * from users where email = $1 and not disabled",
        row -> new Account(User.from(row), row.getString("password_hash")),
        email);
    if (!Passwords.matches(password, account.map(Account::hash).orElse(null))) {
      return Optional.empty();
    }
    db.update("delete from login_attempts where email = $1 and address = $2", email, address);
    return account.map(Account::user);
  }

  private void admit(String email, String address) {
    Instant now = clock.instant();
    db.transact(tx -> {
      tx.update("lock table login_attempts in share row exclusive mode");
      tx.update("delete from login_attempts where at <= $1", now.minus(WINDOW));
      List<Attempt> attempts = tx.list(
          "select email = $1, address = $2, at from login_attempts where email = $1 or address = $2 order by at desc",
          row -> new Attempt(row.getBoolean(0), row.getBoolean(1), Columns.instant(row, "at")),
          email,
          address);
      refuseAt(
          FROM_ADDRESS_FOR_EMAIL,
          attempts.stream().filter(a -> a.sameEmail() && a.sameAddress()),
          now);
      refuseAt(FOR_EMAIL, attempts.stream().filter(Attempt::sameEmail), now);
      refuseAt(FROM_ADDRESS, attempts.stream().filter(Attempt::sameAddress), now);
      tx.update(
          "insert into login_attempts (email, address, at) values ($1, $2, $3)",
          email,
          address,
          now);
    });
  }

  private static void refuseAt(int limit, Stream<Attempt> newestFirst, Instant now) {
    newestFirst.skip(limit - 1L).findFirst().ifPresent(oldest -> {
      Duration wait = Duration.between(now, oldest.at().plus(WINDOW)).plusMillis(999);
      long minutes = Math.max(1, wait.plusSeconds(59).toMinutes());
      throw new RateLimited(
          "too many wrong passwords. Try again in %d minute%s."
              .formatted(minutes, minutes == 1 ? "" : "s"),
          wait);
    });
  }
}
