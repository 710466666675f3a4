package dev.rondo.integrations.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.database.Query.Access;
import dev.rondo.tables.StoredTable;
import dev.rondo.testing.TestPostgres;
import dev.rondo.values.Column;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.work.Cancellation;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A database with a read-only and a writable client. In its SQL, {@code {{}}} is the next value.
 */
final class TestSource implements AutoCloseable {
  static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  final String url;
  final String user;
  final String password;
  final DatabaseClient reader;
  final DatabaseClient writer;

  private TestSource(String url, String user, String password) {
    this.url = url;
    this.user = user;
    this.password = password;
    this.reader = client(url, password, false);
    this.writer = client(url, password, true);
  }

  static TestSource postgres() {
    DatabaseUrl url = TestPostgres.emptyDatabase();
    return new TestSource(url.jdbc(), url.user(), url.password());
  }

  static TestSource mariadb() {
    return new TestSource(TestMariaDb.emptyDatabase(), TestMariaDb.USER, TestMariaDb.PASSWORD);
  }

  DatabaseClient client(String otherUrl, String otherPassword, boolean writable) {
    return new DatabaseType()
        .connect(new Fields(Map.of(
            "url", otherUrl, "user", user, "password", otherPassword, "writable", writable)));
  }

  static Rendered render(String sql, Object... values) {
    List<Fragment> fragments = new ArrayList<>();
    String[] parts = sql.split(Pattern.quote("{{}}"), -1);
    assertThat(values).hasSize(parts.length - 1);
    int line = 1;
    for (int i = 0; i < parts.length; i++) {
      fragments.add(new Fragment.Authored(parts[i]));
      line += (int) parts[i].chars().filter(character -> character == '\n').count();
      if (i < values.length) {
        fragments.add(
            values[i] instanceof Fragment fragment
                ? fragment
                : new Fragment.Data(values[i], String.valueOf(values[i]), line));
      }
    }
    return new Rendered(fragments);
  }

  static Passage passage(String sql, Object... values) {
    return new Passage(Language.SQL, render(sql, values));
  }

  static Fragment name(String... parts) {
    return new Fragment.Identifier(List.of(parts), 1);
  }

  static Query query(String sql, Object... values) {
    return new Query(render(sql, values), sql, BERLIN, Duration.ofMinutes(1));
  }

  static StoredTable collect(List<Column> columns, Iterator<List<Object>> rows) {
    List<List<Object>> all = new ArrayList<>();
    rows.forEachRemaining(all::add);
    return new StoredTable(columns, all.size(), all, null);
  }

  StoredTable read(Query query) {
    return reader
        .run(query, Access.READ, new Cancellation(), TestSource::collect)
        .table();
  }

  List<Object> row(String sql, Object... values) {
    List<List<Object>> rows = read(query(sql, values)).head();
    assertThat(rows).hasSize(1);
    return rows.getFirst();
  }

  List<Object> column(String sql, Object... values) {
    List<Object> cells = new ArrayList<>();
    read(query(sql, values)).head().forEach(row -> cells.add(row.getFirst()));
    return cells;
  }

  Query.Result write(String sql, Object... values) {
    return writer.run(query(sql, values), Access.WRITE, new Cancellation(), TestSource::collect);
  }

  /** Runs statements past Rondo, and gives the first cell of the last one's result. */
  String direct(String... statements) {
    try (Connection connection = DriverManager.getConnection(url, user, password);
        Statement statement = connection.createStatement()) {
      boolean hasRows = false;
      for (String sql : statements) {
        hasRows = statement.execute(sql);
      }
      ResultSet rows = statement.getResultSet();
      return hasRows && rows.next() ? rows.getString(1) : null;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    reader.close();
    writer.close();
  }
}
