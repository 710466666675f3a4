package dev.rondo.integrations.database;

import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.IntegrationField;
import dev.rondo.integrations.IntegrationField.Kind;
import dev.rondo.integrations.IntegrationType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The {@code database} integration: a PostgreSQL, MySQL or MariaDB database that reports query. */
public final class DatabaseType implements IntegrationType<DatabaseClient> {
  private static final List<Dialect> DIALECTS = List.of(new PostgresDialect(), new MysqlDialect());
  private static final int MAX_URL = 2000;

  @Override
  public String name() {
    return "database";
  }

  @Override
  public String title() {
    return "Database";
  }

  @Override
  public List<IntegrationField> fields() {
    return List.of(
        IntegrationField.required(
            "url",
            "URL",
            Kind.TEXT,
            "postgres://db.example.com:5432/sales",
            "A postgres://, mysql://, mariadb:// or JDBC URL. A password in it is moved below."),
        IntegrationField.optional(
            "user", "User", Kind.TEXT, "reports", "Best one that may only read what reports need."),
        IntegrationField.optional("password", "Password", Kind.SECRET, "", ""),
        IntegrationField.optional(
            "writable", "Writable", Kind.FLAG, "", "Lets SQL blocks change the data."));
  }

  @Override
  public DatabaseClient connect(Fields settings) {
    DatabaseAddress address = DatabaseAddress.parse(settings.text("url", MAX_URL));
    Dialect dialect = DIALECTS.stream()
        .filter(candidate -> candidate.schemes().contains(address.scheme()))
        .findFirst()
        .orElseThrow(() -> new FieldFailure(
            "url",
            "Rondo has no driver for \"%s\". Use a postgres://, mysql:// or mariadb:// URL.",
            address.scheme()));
    String user =
        settings.optionalText("user").filter(name -> !name.isBlank()).orElse(address.user());
    if (user.isEmpty()) {
      throw new FieldFailure("user", "\"user\" is required, unless the URL names one.");
    }
    Properties options = dialect.options(address);
    options.setProperty("user", user);
    // Even an empty one keeps the driver from looking in this machine's password file.
    options.setProperty("password", settings.optionalText("password").orElse(address.password()));
    return new DatabaseClient(
        dialect, new ConnectionPool(dialect, address, options), settings.flag("writable", false));
  }

  /** A URL's user and password belong together, and replace those that were there. */
  @Override
  public Map<String, @Nullable Object> separateSecrets(Map<String, @Nullable Object> settings) {
    DatabaseAddress address = DatabaseAddress.parse(new Fields(settings).text("url", MAX_URL));
    Map<String, @Nullable Object> separated = new LinkedHashMap<>(settings);
    separated.put("url", address.withoutPassword());
    if (!address.password().isEmpty()) {
      separated.put("password", address.password());
      if (!address.user().isEmpty()) {
        separated.put("user", address.user());
      }
    }
    return separated;
  }
}
