package dev.rondo.access;

import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.db.Database;
import dev.rondo.http.PublicUrl;
import dev.rondo.secrets.Vault;
import java.util.HexFormat;
import java.util.Optional;

/** Makes the first admin, from the settings or through a one-time link. */
public final class Setup {
  private final Database db;
  private final Users users;
  private final Vault vault;
  private final PublicUrl publicUrl;

  public Setup(Database db, Users users, Vault vault, PublicUrl publicUrl) {
    this.db = db;
    this.users = users;
    this.vault = vault;
    this.publicUrl = publicUrl;
  }

  /**
   * The set-up link. It is the same on every node and start, and dies with the first user's
   * arrival.
   */
  public Optional<String> link() {
    return isNeeded() ? Optional.of(publicUrl.of("/setup?token=" + token())) : Optional.empty();
  }

  /** Makes this admin if the workspace has nobody yet, and otherwise does nothing. */
  public void ensureAdmin(String email, String password) {
    if (isNeeded()) {
      addFirst(email, "Admin", password);
    }
  }

  boolean isNeeded() {
    return !db.exists("select from users limit 1");
  }

  User complete(String token, String email, String name, String password) {
    if (!Vault.matches(token(), token)) {
      throw forbidden(
          "this set-up link is not valid. Use the one that the server printed when it started.");
    }
    return addFirst(email, name, password)
        .orElseThrow(() -> forbidden("this set-up link has been used. Sign in instead."));
  }

  private Optional<User> addFirst(String email, String name, String password) {
    return db.inTransaction(tx -> {
      tx.update("lock table users in share row exclusive mode");
      return tx.exists("select from users limit 1")
          ? Optional.empty()
          : Optional.of(users.add(tx, email, name, password, Role.ADMIN));
    });
  }

  private String token() {
    return HexFormat.of().formatHex(vault.derive("setup"), 0, 20);
  }
}
