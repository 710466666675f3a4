package dev.rondo.integrations.database;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.integrations.database.binding.BoundStatement;
import dev.rondo.integrations.database.binding.Syntax;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mariadb.jdbc.message.client.ResetPacket;

/** MySQL and MariaDB. A read takes four round trips: set up, ask how, the query, and the reset. */
final class MysqlDialect implements Dialect {
  private static final List<String> OPTIONS =
      List.of("sslMode", "useSsl", "allowPublicKeyRetrieval", "useCompression");
  private static final Set<String> IGNORED_OPTIONS = Set.of(
      "connecttimeout",
      "servertimezone",
      "characterencoding",
      "charset",
      "useunicode",
      "autoreconnect",
      "tcpkeepalive");

  /**
   * What a read-only session judges rightly. Others can leave it ({@code set statement},
   * {@code call}, {@code execute}) or are not covered by it ({@code set global}, {@code kill}).
   */
  private static final Set<String> GUARDED = Set.of(
      "select",
      "with",
      "values",
      "table",
      "show",
      "explain",
      "describe",
      "desc",
      "insert",
      "update",
      "delete",
      "replace",
      "create",
      "alter",
      "drop",
      "truncate",
      "rename");

  /** These can change the current database or role, which a reset leaves as they are. */
  private static final Set<String> LASTING = Set.of("use", "set", "call", "execute");

  private static final Pattern SYNTAX_ERROR = Pattern.compile(
      "You have an error in your SQL syntax;.*? near '(.*)' at line (\\d+)", Pattern.DOTALL);

  @Override
  public Set<String> schemes() {
    return Set.of("mysql", "mariadb");
  }

  @Override
  public Syntax.Family family() {
    return Syntax.Family.MYSQL;
  }

  @Override
  public Driver driver() {
    return new org.mariadb.jdbc.Driver();
  }

  @Override
  public String url(DatabaseAddress address) {
    return "jdbc:mariadb://" + address.hosts() + "/";
  }

  @Override
  public Properties options(DatabaseAddress address) {
    Properties options = address.allowedOptions(OPTIONS, IGNORED_OPTIONS);
    if (!address.database().isEmpty()) {
      options.setProperty("database", address.database());
    }
    options.putAll(Map.of(
        "allowLocalInfile", "false",
        "allowMultiQueries", "false",
        "tinyInt1isBit", "false",
        "yearIsDateType", "false",
        "useAffectedRows", "false",
        "connectTimeout", "5000"));
    return options;
  }

  /**
   * The session is made read-only, not just the transaction, which DDL would commit and leave. A
   * server that has no zone tables gets the zone's present offset.
   */
  @Override
  public Syntax begin(Connection connection, boolean readOnly, ZoneId zone, Duration limit)
      throws SQLException {
    DatabaseMetaData server = connection.getMetaData();
    boolean mariadb = server.getDatabaseProductName().equals("MariaDB");
    boolean oldName = server.getDatabaseMajorVersion() < (mariadb ? 12 : 8);
    String offset = zone.getRules().getOffset(Instant.now()).getId().replace("Z", "+00:00");
    String name = zone.normalized() instanceof ZoneOffset ? offset : zone.getId();
    try (Statement setUp = connection.createStatement()) {
      setUp.execute("set names utf8mb4, autocommit = 0, group_concat_max_len = 16777216, "
          + (oldName ? "tx_read_only = " : "transaction_read_only = ") + (readOnly ? 1 : 0)
          + (mariadb
              ? ", max_statement_time = " + limit.toSeconds()
              : ", max_execution_time = " + limit.toMillis())
          + ", time_zone = if(convert_tz('2000-01-01', '+00:00', '%1$s') is null, '%2$s', '%1$s')"
              .formatted(name, offset));
    }
    return syntax(connection, zone);
  }

  @Override
  public Syntax syntax(Connection connection, ZoneId zone) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet session =
            statement.executeQuery("select @@sql_mode, @@character_set_client, @@time_zone")) {
      session.next();
      List<String> modes = List.of(Objects.toString(session.getString(1), "").split(","));
      if (modes.contains("MSSQL") || !session.getString(2).equals("utf8mb4")) {
        throw badInput(
            "Rondo cannot quote values safely in sql_mode MSSQL, or in a character set other than"
                + " utf8mb4. Leave those settings alone.");
      }
      String sessionZone = session.getString(3);
      return new Syntax(
          Syntax.Family.MYSQL,
          !modes.contains("NO_BACKSLASH_ESCAPES"),
          !modes.contains("ANSI_QUOTES"),
          sessionZone.matches("[-+]\\d\\d:\\d\\d") ? ZoneOffset.of(sessionZone) : zone);
    }
  }

  @Override
  public boolean escapesReadOnly(BoundStatement statement, Syntax syntax) {
    return !GUARDED.contains(statement.keyword())
        || statement.says("outfile")
        || statement.says("dumpfile");
  }

  @Override
  public List<ColumnReader> readers(
      Connection connection, ResultSet rows, ZoneId zone, Syntax syntax) throws SQLException {
    return new MysqlColumns(rows, syntax.zone(), zone).readers();
  }

  @Override
  public void cancel(Connection connection) throws SQLException {
    connection.unwrap(org.mariadb.jdbc.Connection.class).cancelCurrentQuery();
  }

  /** The driver's own {@code reset()} sends this command to MariaDB alone. */
  @Override
  public boolean reset(Connection connection, List<BoundStatement> statements) throws SQLException {
    connection
        .unwrap(org.mariadb.jdbc.Connection.class)
        .getClient()
        .execute(ResetPacket.INSTANCE, true);
    return statements.stream().map(BoundStatement::keyword).noneMatch(LASTING::contains);
  }

  @Override
  public Complaint complaint(SQLException error, String statement) {
    String message = String.valueOf(error.getMessage()).replaceFirst("^\\(conn=\\d+\\) ", "");
    Matcher syntax = SYNTAX_ERROR.matcher(message);
    if (!syntax.matches()) {
      return new Complaint(message, -1);
    }
    String near = syntax.group(1).lines().findFirst().orElse("").replaceFirst("\\.{3}$", "");
    if (near.isEmpty()) {
      return new Complaint("syntax error at the end of the statement", statement.length());
    }
    int lineStart = 0;
    for (int line = Integer.parseInt(syntax.group(2)); line > 1; line--) {
      lineStart = statement.indexOf('\n', lineStart) + 1;
    }
    return new Complaint(
        "syntax error near \"" + near + "\"",
        Math.max(lineStart, statement.indexOf(near, lineStart)));
  }
}
