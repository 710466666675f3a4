package dev.rondo.access;

import static dev.rondo.errors.Failure.notFound;

import dev.rondo.bus.Bus;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.secrets.Vault;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.auth.JWTOptions;
import io.vertx.ext.auth.PubSecKeyOptions;
import io.vertx.ext.auth.authentication.TokenCredentials;
import io.vertx.ext.auth.jwt.JWTAuth;
import io.vertx.ext.auth.jwt.JWTAuthOptions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Sign-ins and API tokens. Each is a JWT that names a row, and every use reads that row and its
 * user, so revoking, disabling and changing a role take effect at once on every node.
 */
public final class Tokens {
  static final Duration SIGN_IN_LIFETIME = Duration.ofDays(14);

  private static final Duration LAST_USE_PRECISION = Duration.ofMinutes(5);

  record Issued(UUID id, String token) {}

  record ApiToken(
      UUID id,
      String name,
      Instant createdAt,
      @Nullable Instant expiresAt,
      @Nullable Instant lastUsedAt) {}

  /** The user behind a token, and which token it was. */
  public record Holder(User user, UUID tokenId) {}

  private final Database db;
  private final Bus bus;
  private final Clock clock;
  private final JWTAuth jwt;

  public Tokens(Vertx vertx, Database db, Bus bus, Vault vault, Clock clock) {
    this.db = db;
    this.bus = bus;
    this.clock = clock;
    PubSecKeyOptions key =
        new PubSecKeyOptions().setAlgorithm("HS256").setBuffer(Buffer.buffer(vault.derive("jwt")));
    this.jwt = JWTAuth.create(vertx, new JWTAuthOptions().addPubSecKey(key));
  }

  Issued signIn(User user) {
    db.update(
        "delete from tokens where user_id = $1 and name is null and expires_at <= $2",
        user.id(),
        clock.instant());
    return issue(user, null, SIGN_IN_LIFETIME);
  }

  /** @param name null for a sign-in */
  Issued issue(User user, @Nullable String name, @Nullable Duration lifetime) {
    UUID id = UUID.randomUUID();
    Instant now = clock.instant();
    db.update(
        "insert into tokens (id, user_id, name, created_at, expires_at) values ($1, $2, $3, $4, $5)",
        id,
        user.id(),
        name,
        now,
        lifetime == null ? null : now.plus(lifetime));
    JsonObject claims = new JsonObject().put("sub", user.id()).put("jti", id.toString());
    return new Issued(id, jwt.generateToken(claims, new JWTOptions().setNoTimestamp(true)));
  }

  /** Empty when the token is forged, expired or revoked, or its user is disabled. */
  Optional<Holder> verify(String token) {
    var verified =
        jwt.authenticate(new TokenCredentials(token)).otherwiseEmpty().await();
    return verified == null ? Optional.empty() : holder(UUID.fromString(verified.get("jti")));
  }

  /** Whoever holds a token that was verified before, if it still stands. */
  public Optional<Holder> holder(UUID tokenId) {
    Instant now = clock.instant();
    return db.first(
        """
        with used as (
          update tokens set last_used_at = $2
          where id = $1 and name is not null and (last_used_at is null or last_used_at < $3))
        select u.* from tokens t join users u on u.id = t.user_id
        where t.id = $1 and not u.disabled and (t.expires_at is null or t.expires_at > $2)""",
        row -> new Holder(User.from(row), tokenId),
        tokenId,
        now,
        now.minus(LAST_USE_PRECISION));
  }

  Page<ApiToken> list(User user, Paging paging) {
    return paging.page(
        db.list(
            """
            select * from tokens
            where user_id = $1 and name is not null and (name || ' ' || id) > $2
            order by name || ' ' || id limit $3""",
            row -> new ApiToken(
                row.getUUID("id"),
                row.getString("name"),
                Columns.instant(row, "created_at"),
                Columns.optionalInstant(row, "expires_at"),
                Columns.optionalInstant(row, "last_used_at")),
            user.id(),
            paging.after(),
            paging.fetch()),
        token -> token.name() + " " + token.id());
  }

  void revoke(User user, UUID id) {
    if (db.update("delete from tokens where id = $1 and user_id = $2", id, user.id()) == 0) {
      throw notFound("you have no token \"%s\".", id);
    }
    AccessChanged.publish(bus);
  }
}
