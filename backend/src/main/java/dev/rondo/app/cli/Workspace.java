package dev.rondo.app.cli;

import static dev.rondo.errors.Failure.conflict;

import dev.rondo.app.Facts;
import dev.rondo.app.Services;
import dev.rondo.app.files.DataFolder;
import dev.rondo.app.postgres.EmbeddedPostgres;
import dev.rondo.app.sample.Sample;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.db.Migrations;
import dev.rondo.deliveries.Backoff;
import dev.rondo.secrets.Vault;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a command works on: the data folder, a migrated database and the services over it. Making
 * one checks the settings and touches nothing; closing it lets go of whatever was opened.
 */
final class Workspace implements AutoCloseable {
  private final Path path;
  private final Optional<DatabaseUrl> external;
  private final Optional<Vault> configuredVault;
  private final Optional<String> publicUrl;
  private final String allowedHosts;
  private @Nullable DataFolder folder;
  private @Nullable EmbeddedPostgres postgres;
  private @Nullable Services services;

  Workspace(Settings settings, DataOption data) {
    path = settings.dataFolder(data.folder());
    external = settings.databaseUrl();
    configuredVault = settings.vault();
    publicUrl = settings.publicUrl();
    allowedHosts = settings.allowedHosts();
  }

  /** With both a database and a key in the settings, there is no folder to claim. */
  void claimForServer() throws IOException {
    if (external.isEmpty() || configuredVault.isEmpty()) {
      folder().claimForServer();
    }
  }

  /** For commands that have nothing to do in a new workspace, so a mistyped folder makes none. */
  void requireExisting() {
    if (external.isEmpty() && isNew()) {
      throw conflict("%s holds no database. Name the server's with --data or DATABASE_URL.", path);
    }
  }

  Services open(boolean withSample, Terminal terminal) throws IOException {
    Vault vault = configuredVault.isPresent() ? configuredVault.get() : folder().vault();
    DatabaseUrl url = external.isPresent() ? external.get() : startPostgres(terminal);
    Migrations.apply(url);
    services = new Services(
        url, vault, Clock.systemUTC(), publicUrl.orElse(null), allowedHosts, new Backoff());
    requireSameKey(services, vault, url);
    Sample sample = new Sample(services, url, vault);
    if (withSample) {
      sample.load();
    }
    if (external.isEmpty()) {
      sample.followServer();
    }
    return services;
  }

  /** Starts the embedded database again if it has died, and says whether it had. */
  boolean reviveDatabase() throws IOException {
    return postgres != null && postgres.revive();
  }

  @Override
  public void close() throws IOException {
    try (DataFolder last = folder;
        EmbeddedPostgres second = postgres;
        Services first = services) {
      services = null;
    }
  }

  private DatabaseUrl startPostgres(Terminal terminal) throws IOException {
    folder();
    if (isNew()) {
      terminal.note("Creating a database in " + path);
    }
    postgres = EmbeddedPostgres.open(DataFolder.postgresIn(path));
    return postgres.url();
  }

  private boolean isNew() {
    return !EmbeddedPostgres.existsIn(DataFolder.postgresIn(path));
  }

  private DataFolder folder() throws IOException {
    if (folder == null) {
      folder = new DataFolder(path);
    }
    return folder;
  }

  /** The first key that a database meets is the only one that opens its secrets. */
  private void requireSameKey(Services opened, Vault vault, DatabaseUrl url) throws IOException {
    String mark = HexFormat.of().formatHex(vault.derive("key check"));
    if (!new Facts(opened.db()).settle("secret_key_check", mark).equals(mark)) {
      throw conflict(
          "the database %s was set up with another secret key than the one in %s. Set"
              + " RONDO_SECRET_KEY to the original.",
          url, configuredVault.isPresent() ? "RONDO_SECRET_KEY" : folder().keyFile());
    }
  }
}
