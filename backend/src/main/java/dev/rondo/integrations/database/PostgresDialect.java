package dev.rondo.integrations.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.integrations.database.binding.BoundStatement;
import dev.rondo.integrations.database.binding.Syntax;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import org.postgresql.core.Parser;
import org.postgresql.ssl.DefaultJavaSSLFactory;
import org.postgresql.ssl.NonValidatingFactory;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** PostgreSQL. A small read takes three round trips: begin and set up, the query, and the reset. */
final class PostgresDialect implements Dialect {
  private static final List<String> OPTIONS = List.of(
      "sslmode",
      "ssl",
      "sslNegotiation",
      "channelBinding",
      "currentSchema",
      "options",
      "ApplicationName",
      "targetServerType",
      "loadBalanceHosts");
  private static final Set<String> IGNORED_OPTIONS =
      Set.of("connecttimeout", "pgbouncer", "preparethreshold", "tcpkeepalive");

  /**
   * What PostgreSQL allows in a read-only transaction although it has effects, and code, whose
   * exception handlers could hide a refusal.
   */
  private static final Set<String> UNGUARDED = Set.of(
      "copy",
      "notify",
      "analyze",
      "analyse",
      "cluster",
      "reindex",
      "vacuum",
      "checkpoint",
      "load",
      "do",
      "call");

  /**
   * Being a query, it also takes the snapshot after which a transaction cannot be made writable.
   */
  private static final String SET_UP = """
      select set_config('TimeZone', ?, true), set_config('statement_timeout', ?, true),
        set_config('extra_float_digits', '3', true), set_config('bytea_output', 'hex', true)""";

  @Override
  public Set<String> schemes() {
    return Set.of("postgres", "postgresql");
  }

  @Override
  public Syntax.Family family() {
    return Syntax.Family.POSTGRES;
  }

  @Override
  public Driver driver() {
    return new org.postgresql.Driver();
  }

  @Override
  public String url(DatabaseAddress address) {
    return "jdbc:postgresql://" + address.hosts() + "/"
        + URLEncoder.encode(address.database(), UTF_8);
  }

  @Override
  public Properties options(DatabaseAddress address) {
    Properties options = address.allowedOptions(OPTIONS, IGNORED_OPTIONS);
    boolean ssl = !options.getProperty("ssl", "false").equalsIgnoreCase("false");
    String mode = options.getProperty("sslmode", ssl ? "verify-full" : "prefer");
    // The driver's own factory would read keys and certificates from Rondo's home folder.
    Class<?> factory = mode.toLowerCase(Locale.ROOT).startsWith("verify")
        ? DefaultJavaSSLFactory.class
        : NonValidatingFactory.class;
    options.putIfAbsent("ApplicationName", "Rondo");
    options.putAll(Map.of(
        "sslmode", mode,
        "sslfactory", factory.getName(),
        "assumeMinServerVersion", "10",
        "prepareThreshold", "0",
        "maxResultBuffer", "64M",
        "connectTimeout", "5",
        "loginTimeout", "5",
        "cancelSignalTimeout", "2",
        "tcpKeepAlive", "true"));
    return options;
  }

  @Override
  public Syntax begin(Connection connection, boolean readOnly, ZoneId zone, Duration limit)
      throws SQLException {
    connection.setReadOnly(readOnly);
    try (PreparedStatement setUp = connection.prepareStatement(SET_UP)) {
      setUp.setString(1, zoneName(zone));
      setUp.setString(2, Long.toString(limit.toMillis()));
      setUp.execute();
    }
    return syntax(connection, zone);
  }

  @Override
  public Syntax syntax(Connection connection, ZoneId zone) throws SQLException {
    String standard =
        connection.unwrap(PGConnection.class).getParameterStatus("standard_conforming_strings");
    return new Syntax(Syntax.Family.POSTGRES, !"on".equals(standard), false, zone);
  }

  /**
   * The server refuses a message with two commands, such as {@code commit; delete …}, but the
   * driver would split them. So the driver too must see only one.
   */
  @Override
  public boolean escapesReadOnly(BoundStatement statement, Syntax syntax) throws SQLException {
    String text = statement.text();
    return UNGUARDED.contains(statement.keyword())
        || statement.says("pg_notify")
        || (text.contains(";")
            && Parser.parseJdbcSql(text, !syntax.backslashEscapes(), false, true, false, false)
                    .size()
                > 1);
  }

  @Override
  public List<ColumnReader> readers(
      Connection connection, ResultSet rows, ZoneId zone, Syntax syntax) throws SQLException {
    return new PostgresColumns(connection, rows, zone).readers();
  }

  @Override
  public void cancel(Connection connection) throws SQLException {
    connection.unwrap(PGConnection.class).cancelQuery();
  }

  @Override
  public boolean reset(Connection connection, List<BoundStatement> statements) throws SQLException {
    try (Statement reset = connection.createStatement()) {
      reset.execute("rollback; discard all");
    }
    return true;
  }

  @Override
  public Complaint complaint(SQLException error, String statement) {
    ServerErrorMessage said =
        error instanceof PSQLException refusal ? refusal.getServerErrorMessage() : null;
    if (said == null) {
      return new Complaint(String.valueOf(error.getMessage()), -1);
    }
    String message = Stream.of(said.getMessage(), said.getDetail(), said.getHint())
        .filter(Objects::nonNull)
        .map(Complaint::sentence)
        .collect(Collectors.joining(" "));
    int characters =
        Math.min(said.getPosition() - 1, statement.codePointCount(0, statement.length()));
    return new Complaint(
        message, characters < 0 ? -1 : statement.offsetByCodePoints(0, characters));
  }

  /** PostgreSQL reads a bare offset the POSIX way, in which west is positive. */
  private static String zoneName(ZoneId zone) {
    if (!(zone.normalized() instanceof ZoneOffset offset)) {
      return zone.getId();
    }
    int seconds = offset.getTotalSeconds();
    return seconds == 0 ? "UTC" : "<" + offset + ">" + ZoneOffset.ofTotalSeconds(-seconds);
  }
}
