package dev.rondo.db;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.conflict;
import static dev.rondo.errors.Failure.remoteUnavailable;

import java.sql.Connection;
import java.sql.SQLException;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.postgresql.ds.PGSimpleDataSource;

/** Brings a database to the current schema. */
public final class Migrations {
  private static final int OLDEST_POSTGRES = 15;

  private Migrations() {}

  /** @throws Failure with one plain line, when the server cannot be reached or is too old */
  public static void apply(DatabaseUrl url) {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setUrl(url.jdbc());
    source.setUser(url.user());
    source.setPassword(url.password());
    source.setLoginTimeout(10);
    try (Connection connection = source.getConnection()) {
      int version = connection.getMetaData().getDatabaseMajorVersion();
      if (version < OLDEST_POSTGRES) {
        throw badInput(
            "%s is PostgreSQL %d. Rondo needs %d or later.", url, version, OLDEST_POSTGRES);
      }
    } catch (SQLException e) {
      throw remoteUnavailable("cannot use the database %s: %s", url, firstLine(e));
    }
    try {
      Flyway.configure()
          .dataSource(source)
          .locations("classpath:migrations")
          .load()
          .migrate();
    } catch (FlywayValidateException e) {
      String detail = String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("");
      throw conflict(
          "the tables in %s were made by another build of Rondo (%s). Start that build, or use an empty database.",
          url, detail.strip());
    } catch (FlywayException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw conflict("cannot set up Rondo's tables in %s: %s", url, firstLine(cause));
    }
  }

  private static String firstLine(Throwable error) {
    return String.valueOf(error.getMessage()).lines().findFirst().orElse("");
  }
}
