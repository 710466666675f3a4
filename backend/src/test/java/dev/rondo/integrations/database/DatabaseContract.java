package dev.rondo.integrations.database;

import static dev.rondo.errors.Failure.tooLarge;
import static dev.rondo.integrations.database.TestSource.BERLIN;
import static dev.rondo.integrations.database.TestSource.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.database.Query.Access;
import dev.rondo.tables.StoredTable;
import dev.rondo.values.Column;
import dev.rondo.values.Rendered;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every dialect guarantees about sessions, reading and writing, on a real server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class DatabaseContract {
  TestSource source;

  abstract TestSource open();

  /** A query that takes a minute. */
  abstract String sleep();

  /** Counts the server's running queries that are {@link #sleep} or {@link #endless}. */
  abstract String countRunning();

  /** A query with more rows than would ever fit in memory. */
  abstract String endless();

  abstract String sessionId();

  abstract String zonelessType();

  /** Ways to change {@code ledger} or the server that are particular to the dialect. */
  abstract List<String> escapes();

  @BeforeAll
  void openSource() {
    source = open();
    source.direct("create table ledger (id int primary key, note varchar(50))");
  }

  @BeforeEach
  void fillLedger() {
    source.direct("delete from ledger", "insert into ledger values (1, 'one'), (2, 'two')");
  }

  @AfterAll
  void closeSource() {
    if (source != null) {
      source.close();
    }
  }

  String ledgerRows() {
    return source.direct("select count(*) from ledger");
  }

  @Test
  void testNamesTheServerAndTheUser() {
    assertThat(source.reader.test()).contains("Connected to", "/test_", source.user, "read-only");
  }

  @Test
  void wrongPasswordIsExplainedAndNotShown() {
    try (DatabaseClient client = source.client(source.url, "not-the-password", false)) {
      assertThatThrownBy(client::test)
          .hasMessageContaining("Check the integration's user, password")
          .hasMessageNotContaining("not-the-password");
    }
  }

  @Test
  void unknownDatabaseIsExplained() {
    try (DatabaseClient client =
        source.client(source.url.replace("/test_", "/_absent"), source.password, false)) {
      assertThatThrownBy(client::test).hasMessageContainingAll("_absent", "database name");
    }
  }

  @Test
  void closedPortIsExplained() throws IOException {
    int port;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    String url = source.url.replaceFirst(":\\d+/", ":" + port + "/");
    try (DatabaseClient client = source.client(url, source.password, false)) {
      assertThatThrownBy(client::test)
          .hasMessageContainingAll(":" + port, "refused", "Check the host and port")
          .extracting("code")
          .isEqualTo(ErrorCode.REMOTE_UNAVAILABLE);
    }
  }

  @Test
  void readOnlyIntegrationChangesNothing() {
    List<String> attempts = new ArrayList<>(List.of(
        "delete from ledger",
        "insert into ledger values (3, 'three')",
        "truncate table ledger",
        "drop table ledger",
        "alter table ledger add column extra int",
        "commit; delete from ledger",
        "set transaction read write; delete from ledger",
        "select 1; delete from ledger; commit",
        "select wipe()"));
    attempts.addAll(escapes());
    for (String sql : attempts) {
      assertThatThrownBy(() -> source.read(query(sql)), sql)
          .isInstanceOf(Failure.class)
          .hasMessageNotContaining("syntax error");
      assertThat(source.row("select count(*) from ledger")).as(sql).containsExactly(2L);
    }
    assertThat(source.read(query("select * from ledger")).columns()).hasSize(2);
  }

  @Test
  void theDatabaseItselfRefusesAWrite() {
    for (String sql : List.of("delete from ledger", "drop table ledger", "select wipe()")) {
      assertThatThrownBy(() -> source.read(query(sql)), sql)
          .isInstanceOf(WriteRefused.class)
          .message()
          .matches("(?i)cannot execute .* in a read.only transaction.*An admin can.*");
    }
  }

  @Test
  void askingToWriteDoesNotMakeAnIntegrationWritable() {
    assertThatThrownBy(() -> source.reader.run(
            query("delete from ledger"), Access.WRITE, new Cancellation(), TestSource::collect))
        .isInstanceOf(WriteRefused.class);
  }

  @Test
  void readOnAWritableIntegrationCannotBeLeft() {
    for (String sql : List.of(
        "select 1; delete from ledger",
        "commit; delete from ledger",
        "set transaction read write; delete from ledger")) {
      assertThatThrownBy(
              () -> source.writer.run(
                  query(sql), Access.READ, new Cancellation(), TestSource::collect),
              sql)
          .isInstanceOf(Failure.class);
      assertThat(ledgerRows()).as(sql).isEqualTo("2");
    }
  }

  @Test
  void severalStatementsShareOneTransaction() {
    Query.Result result = source.write(
        "insert into ledger values (3, {{}});\nupdate ledger set note = 'x' where id < 3;\n"
            + "select note from ledger where id = 3; -- done",
        "a; b");
    assertThat(result.rowsAffected()).isEqualTo(3);
    assertThat(result.table().head()).containsExactly(List.of("a; b"));

    assertThatThrownBy(() -> source.write(
            "delete from ledger where id > 1;\ninsert into ledger values (1, 'again')"))
        .hasMessageStartingWith("line 2: ");
    assertThat(ledgerRows()).isEqualTo("3");
  }

  @Test
  void returnedRowsCountAsAffected() {
    assertThat(source.write("delete from ledger returning id").rowsAffected()).isEqualTo(2);
    assertThat(ledgerRows()).isEqualTo("0");
  }

  @Test
  void connectionIsReusedAfterSuccessAndAfterAnError() {
    try (DatabaseClient client = source.client(source.url, source.password, false)) {
      Set<Object> sessions = new HashSet<>();
      for (int i = 0; i < 5; i++) {
        sessions.add(run(client, query(sessionId())).head());
        assertThatThrownBy(() -> run(client, query("select nothing"))).isInstanceOf(Failure.class);
      }
      assertThat(sessions).hasSize(1);
    }
  }

  @Test
  void temporaryTableDoesNotOutliveItsBlock() {
    for (int i = 0; i < 3; i++) {
      source.write("create temporary table scratch (n int); insert into scratch values (1)");
    }
    assertThatThrownBy(() -> source.write("select * from scratch")).hasMessageContaining("scratch");
  }

  @Test
  void timeoutStopsTheQueryOnTheServer() {
    Query slow = new Query(Rendered.authored(sleep()), "", BERLIN, Duration.ofSeconds(1));
    assertThatThrownBy(() -> source.read(slow)).hasMessageContainingAll("after 1 s", "timeout_s");
    awaitRunning(0);
  }

  @Test
  void busyPoolWaitsAndCancellingStopsQueriesOnTheServer() throws Exception {
    Cancellation cancellation = new Cancellation();
    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      List<CompletableFuture<?>> sleepers = new ArrayList<>();
      for (int i = 0; i < ConnectionPool.SIZE; i++) {
        sleepers.add(CompletableFuture.runAsync(
            () -> source.reader.run(query(sleep()), Access.READ, cancellation, TestSource::collect),
            threads));
      }
      awaitRunning(ConnectionPool.SIZE);
      CompletableFuture<List<Object>> waiting =
          CompletableFuture.supplyAsync(() -> source.row("select 7"), threads);
      await().during(Duration.ofMillis(600)).until(() -> !waiting.isDone());

      cancellation.cancel();

      assertThat(waiting.get()).containsExactly(7L);
      sleepers.forEach(
          sleeper -> assertThatThrownBy(sleeper::join).hasCauseInstanceOf(Cancelled.class));
    }
    awaitRunning(0);
  }

  @Test
  void rowsStreamAndAnAbandonedResultStops() {
    assertThatThrownBy(() -> source.reader.run(
            query(endless()), Access.READ, new Cancellation(), (columns, rows) -> {
              for (long n = 1; n <= 10_000; n++) {
                assertThat(rows.next()).containsExactly(n);
              }
              throw tooLarge("enough");
            }))
        .hasMessage("enough");
    awaitRunning(0);
    assertThat(source.row("select 1")).containsExactly(1L);
  }

  @Test
  void closedClientStillServesALateCaller() {
    DatabaseClient client = source.client(source.url, source.password, false);
    client.test();
    client.close();
    assertThat(run(client, query("select 1")).head()).containsExactly(List.of(1L));
  }

  @Test
  void repeatedColumnNamesAreKeptApart() {
    StoredTable table = source.read(query("select 1 as id, 2 as id, 3 as id_2"));
    assertThat(table.columns()).extracting(Column::name).containsExactly("id", "id_3", "id_2");
    assertThat(table.head()).containsExactly(List.of(1L, 2L, 3L));
  }

  @Test
  void numbersKeepEveryDigit() {
    assertThat(source.row(
            "select cast(1909198862420847982 as decimal(30)), cast(0.10 as decimal(9, 2)),"
                + " -9223372036854775807, null"))
        .containsExactly(
            new BigDecimal("1909198862420847982"), new BigDecimal("0.10"), -Long.MAX_VALUE, null);
  }

  @Test
  void timesDoNotPassThroughTheZoneOfTheJvm() {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try (DatabaseClient client = source.client(source.url, source.password, false)) {
      String sql = """
 select cast('2026-03-08 02:30:00.123456' as %1$s), cast('1582-10-10 00:00:00' as %1$s),
   date '1582-10-10', time '02:30:00'""".formatted(zonelessType());
      assertThat(run(client, query(sql)).head().getFirst())
          .containsExactly(
              LocalDateTime.parse("2026-03-08T02:30:00.123456"),
              LocalDateTime.parse("1582-10-10T00:00"),
              LocalDate.of(1582, 10, 10),
              LocalTime.of(2, 30));
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Asia/Tokyo", "+05:30", "UTC-03:00", "UTC"})
  void sessionIsInTheZoneOfTheReport(String id) {
    ZoneId zone = ZoneId.of(id);
    Instant noon = Instant.parse("2026-01-15T12:00:00Z");
    String sql = source.url.contains("postgres")
        ? "select to_timestamp(%d)::timestamp"
        : "select from_unixtime(%d)";
    Query local = new Query(
        Rendered.authored(sql.formatted(noon.getEpochSecond())), "", zone, Duration.ofMinutes(1));
    assertThat(source.read(local).head())
        .containsExactly(List.of(LocalDateTime.ofInstant(noon, zone)));
  }

  @Test
  void syntaxErrorNamesItsLineInTheBlock() {
    assertThatThrownBy(() -> source.row(
            "-- heading\nselect {{}},\n  id\nfrom ledger\nwhere id = = 2\norder by id",
            "😀\n\n\n😀"))
        .hasMessageStartingWith("line 5: syntax error ")
        .hasMessageContaining("near \"=");
  }

  @Test
  void emptyQueryIsRefused() {
    assertThatThrownBy(() -> source.row("-- nothing\n;")).hasMessageContaining("no statement");
  }

  static StoredTable run(DatabaseClient client, Query query) {
    return client
        .run(query, Access.READ, new Cancellation(), TestSource::collect)
        .table();
  }

  private void awaitRunning(int count) {
    await()
        .atMost(Duration.ofSeconds(20))
        .until(() -> source.direct(countRunning()), String.valueOf(count)::equals);
  }
}
