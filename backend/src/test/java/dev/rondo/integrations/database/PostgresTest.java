package dev.rondo.integrations.database;

import static dev.rondo.integrations.database.TestSource.BERLIN;
import static dev.rondo.integrations.database.TestSource.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.formats.Fields;
import dev.rondo.integrations.Setback;
import dev.rondo.integrations.database.Query.Access;
import dev.rondo.tables.StoredTable;
import dev.rondo.work.Cancellation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresTest extends DatabaseContract {
  @TempDir
  static Path folder;

  @Override
  TestSource open() {
    TestSource opened = TestSource.postgres();
    opened.direct(
        "create function wipe() returns int language plpgsql as 'begin delete from ledger; return 1; end'",
        "create type mood as enum ('glad', 'sad')",
        "create sequence numbers");
    return opened;
  }

  @Override
  String sleep() {
    return "select pg_sleep(60) as probe";
  }

  @Override
  String countRunning() {
    return "select count(*) from pg_stat_activity where datname = current_database()"
        + " and state <> 'idle' and query like '%as probe'";
  }

  @Override
  String endless() {
    return "select generate_series(1, 1000000000000) as probe";
  }

  @Override
  String sessionId() {
    return "select pg_backend_pid()";
  }

  @Override
  String zonelessType() {
    return "timestamp";
  }

  @Override
  List<String> escapes() {
    return List.of(
        "with gone as (delete from ledger returning id) select * from gone",
        "do $$ begin delete from ledger; end $$",
        "explain analyze delete from ledger",
        "select set_config('transaction_read_only', 'off', true), wipe()",
        "set transaction read write",
        "select * into copied from ledger",
        "select nextval('numbers')",
        "select 1 /* /* */ */; commit; delete from ledger",
        "select E'\\''; commit; delete from ledger --'",
        "select 1 as a$$; commit; delete from ledger --$$",
        "select 1 --\r; commit; delete from ledger",
        "prepare transaction 'kept'",
        "copy ledger to '" + folder.resolve("copied") + "'");
  }

  @Test
  void typesComeBackExactly() {
    assertThat(source.row("""
            select (-1234.5)::numeric::money, 'NaN'::numeric, 0.1::float4, 0.1::float8 + 0.2, true,
              timestamptz '2026-10-25 01:30:00.5Z', timestamptz '1800-01-01 00:00Z', 'infinity'::date,
              '-infinity'::timestamptz, date '0001-02-29 BC', time '24:00', timetz '10:00+02',
              interval '1 month 2 days 3 hours', '{"a": [1.10, 12345678901234567890]}'::jsonb,
              'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'::uuid, '\\x00ff'::bytea, 'glad'::mood"""))
        .containsExactly(
            new BigDecimal("-1234.50"),
            Double.NaN,
            0.1,
            0.1 + 0.2,
            true,
            Instant.parse("2026-10-25T01:30:00.5Z").atZone(BERLIN),
            Instant.parse("1800-01-01T00:00:00Z").atZone(BERLIN),
            "infinity",
            "-infinity",
            LocalDate.of(0, 2, 29),
            "24:00:00",
            "10:00:00+02",
            "1 mon 2 days 03:00:00",
            Map.of("a", List.of(new BigDecimal("1.10"), new BigInteger("12345678901234567890"))),
            "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11",
            "\\x00ff",
            "glad");
  }

  @Test
  void arraysBecomeListsOfTheirType() {
    assertThat(source.row("""
            select array[[1.50, null]], array['a,"b"\\', 'NULL', ''], array[date '2026-01-02'],
              array['sad'::mood], '[0:1]={1,2}'::int[], '{}'::text[], array['{"a": 1}'::json],
              '1 2'::int2vector"""))
        .containsExactly(
            List.of(Arrays.asList(new BigDecimal("1.50"), null)),
            List.of("a,\"b\"\\", "NULL", ""),
            List.of(LocalDate.of(2026, 1, 2)),
            List.of("sad"),
            List.of(1L, 2L),
            List.of(),
            List.of(Map.of("a", 1L)),
            "1 2");
  }

  @Test
  void settingsAndAdvisoryLocksDoNotOutliveTheirBlock() {
    source.write("set search_path = nowhere; select pg_advisory_lock(7)");
    assertThat(source.write("select count(*) from ledger").table().head())
        .containsExactly(List.of(2L));
    source.row("select pg_advisory_lock(8)");
    assertThat(source.direct("select pg_try_advisory_lock(7) and pg_try_advisory_lock(8)"))
        .isEqualTo("t");
  }

  @Test
  void blocksShareWhatFewConnectionsARoleMayHave() {
    source.direct("create role scarce login password 'scarce' connection limit 1");
    Fields settings = new Fields(Map.of("url", source.url, "user", "scarce", "password", "scarce"));
    try (DatabaseClient client = new DatabaseType().connect(settings);
        ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      client.test();
      Supplier<StoredTable> slow = () -> run(client, query("select pg_sleep(0.4)"));
      List<CompletableFuture<StoredTable>> blocks = Stream.generate(
              () -> CompletableFuture.supplyAsync(slow, threads))
          .limit(3)
          .toList();

      assertThat(blocks).extracting(block -> block.join().rowCount()).containsOnly(1L);
    }
  }

  @Test
  void clientRecoversAsSoonAsTheServerLetsItIn() {
    Fields settings = new Fields(Map.of("url", source.url, "user", "late", "password", "late"));
    try (DatabaseClient client = new DatabaseType().connect(settings)) {
      assertThatThrownBy(client::test).hasMessageContaining("refused the connection");
      source.direct("create role late login password 'late'");

      assertThat(client.test()).contains("as late");
    }
  }

  @Test
  void earlierStatementRunsToItsEnd() {
    source.write("select nextval('numbers') from generate_series(1, 500); select 1");
    assertThat(source.direct("select last_value from numbers")).isEqualTo("500");
  }

  @Test
  void codeThatHidesARefusalStillCountsAsAWrite() {
    Query hiding = query("do $$ begin delete from ledger; exception when others then null; end $$");
    assertThatThrownBy(
            () -> source.writer.run(hiding, Access.READ, new Cancellation(), TestSource::collect))
        .isInstanceOf(WriteRefused.class);
  }

  @Test
  void errorAfterTheFirstRowsFailsTheQuery() {
    assertThatThrownBy(() -> source.column("select 1 / (5000 - n) from generate_series(1, 9000) n"))
        .hasMessage("division by zero.");
  }

  @Test
  void errorCarriesTheHintOfTheServer() {
    assertThatThrownBy(() -> source.row("select id,\n  noet\nfrom ledger"))
        .hasMessage("line 2: column \"noet\" does not exist. Perhaps you meant to reference the"
            + " column \"ledger.note\".");
  }

  @Test
  void hugeRowsAreRefused() {
    assertThatThrownBy(
            () -> source.column("select repeat('x', 4000000) from generate_series(1, 50)"))
        .hasMessageContaining("rows are too large");
  }

  @Test
  void connectionLostDuringTheCommitIsInDoubt() {
    source.direct(
        "create table doomed (id int)",
        "create function quit() returns trigger language plpgsql as"
            + " 'begin perform pg_terminate_backend(pg_backend_pid()); return null; end'",
        "create constraint trigger quit after insert on doomed initially deferred"
            + " for each row execute function quit()");
    assertThatThrownBy(() -> source.write("insert into doomed values (1)"))
        .isInstanceOfSatisfying(
            Setback.class, setback -> assertThat(setback.isInDoubt()).isTrue());
  }
}
