package dev.rondo.testing;

import dev.rondo.app.files.PrivateFiles;
import dev.rondo.app.postgres.EmbeddedPostgres;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.db.Migrations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** One PostgreSQL server for all tests of a JVM. Each test takes a database, as the superuser. */
public final class TestPostgres {
  private static DatabaseUrl server;
  private static DatabaseUrl migrated;
  private static int databases;

  private TestPostgres() {}

  public static synchronized DatabaseUrl emptyDatabase() {
    return copyOf("template0");
  }

  /** A database with Rondo's tables and no rows. */
  public static synchronized DatabaseUrl migratedDatabase() {
    if (migrated == null) {
      DatabaseUrl template = emptyDatabase();
      Migrations.apply(template);
      migrated = template;
    }
    return copyOf(migrated.database());
  }

  public static Connection connect(DatabaseUrl url) throws SQLException {
    return DriverManager.getConnection(url.jdbc(), url.user(), url.password());
  }

  /** Runs statements one by one, each in its own transaction. */
  public static void execute(DatabaseUrl url, String... statements) {
    try (Connection connection = connect(url);
        Statement statement = connection.createStatement()) {
      for (String text : statements) {
        statement.execute(text);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static DatabaseUrl copyOf(String template) {
    if (server == null) {
      server = start();
    }
    String name = "test_" + ++databases;
    execute(server, "create database %s template %s".formatted(name, template));
    return server.with(name, server.user(), server.password());
  }

  private static DatabaseUrl start() {
    try {
      Path folder = Files.createTempDirectory("rondo-test-postgres");
      EmbeddedPostgres postgres = EmbeddedPostgres.open(folder);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(postgres, folder)));
      execute(postgres.url(), "alter system set fsync = off", "select pg_reload_conf()");
      return postgres.url();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void discard(EmbeddedPostgres postgres, Path folder) {
    postgres.close();
    try {
      PrivateFiles.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
