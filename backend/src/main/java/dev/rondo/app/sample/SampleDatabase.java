package dev.rondo.app.sample;

import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.db.DatabaseUrl;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.postgresql.PGConnection;

/**
 * The sales database beside Rondo's own, and the role of the same name that may read it and nothing
 * else. Each step sees whether it is done, so an interrupted load is finished by the next.
 */
final class SampleDatabase {
  private SampleDatabase() {}

  static void requireRights(DatabaseUrl own) throws SQLException {
    try (Connection connection = connect(own)) {
      if (!holds(
          connection,
          "select from pg_roles where rolname = current_user"
              + " and (rolsuper or (rolcreaterole and rolcreatedb))")) {
        throw forbidden(
            "the sample needs a database and role of its own, which %s may not create. Grant it"
                + " CREATEDB and CREATEROLE, or leave out --sample.",
            own.user());
      }
    }
  }

  /**
   * @param own Rondo's database, whose user will own the sample's tables
   * @param sample the database and role to make
   */
  static void create(DatabaseUrl own, DatabaseUrl sample, String script) throws SQLException {
    String name = sample.database();
    try (Connection connection = connect(own)) {
      closeToNewRoles(connection, own);
      if (!holds(connection, "select from pg_roles where rolname = '%s'".formatted(name))) {
        execute(connection, "create role %s login".formatted(name));
      }
      // The driver sends a hash, so the password reaches no log.
      connection
          .unwrap(PGConnection.class)
          .alterUserPassword(name, sample.password().toCharArray(), "scram-sha-256");
      if (!holds(connection, "select from pg_database where datname = '%s'".formatted(name))) {
        execute(connection, "create database %s template template0".formatted(name));
      }
    }
    try (Connection connection = connect(own.with(name, own.user(), own.password()))) {
      connection.setAutoCommit(false);
      if (!holds(connection, "select from pg_tables where schemaname = 'public'")) {
        execute(connection, "set local search_path = public");
        execute(connection, script);
        execute(connection, """
            revoke all on database %1$s from public;
            grant connect on database %1$s to %1$s;
            grant select on all tables in schema public to %1$s""".formatted(name));
      }
      connection.commit();
    }
  }

  /** Every role may connect to a new database. Those that can today keep that, by name. */
  private static void closeToNewRoles(Connection connection, DatabaseUrl own) throws SQLException {
    String open = "select where has_database_privilege('public', current_database(), 'connect')";
    if (!holds(connection, open)) {
      return;
    }
    if (!holds(
        connection,
        "select from pg_database where datname = current_database() and pg_has_role(datdba, 'usage')")) {
      throw conflict(
          "%s does not own the database %s, so it cannot keep the sample's role out of it. Make it"
              + " the owner, or leave out --sample.",
          own.user(), own.database());
    }
    execute(connection, """
        do $$
        declare
          name text;
        begin
          for name in select rolname from pg_roles
            where rolcanlogin and not rolsuper and not starts_with(rolname, '%s')
          loop
            execute format('grant connect on database %%I to %%I', current_database(), name);
          end loop;
          execute format('revoke connect on database %%I from public', current_database());
        end $$""".formatted(Sample.PREFIX));
  }

  static Connection connect(DatabaseUrl url) throws SQLException {
    return DriverManager.getConnection(url.jdbc(), url.user(), url.password());
  }

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static boolean holds(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      return rows.next();
    }
  }
}
