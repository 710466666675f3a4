package dev.rondo.integrations.database;

import static dev.rondo.integrations.database.TestSource.BERLIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.Failure;
import dev.rondo.values.Rendered;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MariaDbTest extends DatabaseContract {
  @TempDir
  static Path folder;

  @Override
  TestSource open() {
    TestSource opened = TestSource.mariadb();
    opened.direct(
        "create function wipe() returns int begin delete from ledger; return 1; end",
        "create function unlock_and_wipe() returns int begin set tx_read_only = 0; return wipe(); end",
        "create procedure drop_all() begin commit; set tx_read_only = 0; drop table ledger; end");
    return opened;
  }

  @Override
  String sleep() {
    return "select sleep(60) as probe";
  }

  @Override
  String countRunning() {
    return "select count(*) from information_schema.processlist"
        + " where db = database() and info like '%as probe'";
  }

  @Override
  String endless() {
    return "select seq from seq_1_to_1000000000000 as probe";
  }

  @Override
  String sessionId() {
    return "select connection_id()";
  }

  @Override
  String zonelessType() {
    return "datetime(6)";
  }

  @Override
  List<String> escapes() {
    return List.of(
        "rename table ledger to other",
        "create table copied as select * from ledger",
        "create user intruder",
        "create role intruders",
        "create database other",
        "create server other foreign data wrapper mysql options (host 'example.com')",
        "alter user current_user() identified by 'other'",
        "drop function wipe",
        "set statement tx_read_only = 0 for drop table ledger",
        "/*!set statement tx_read_only = 0 for */ drop table ledger",
        "/*M!100000 set statement tx_read_only = 0 for */ drop table ledger",
        "execute immediate 'set statement tx_read_only = 0 for drop table ledger'",
        "call drop_all()",
        "select unlock_and_wipe()",
        "set global max_connections = 11",
        "select * from ledger into outfile '" + folder.resolve("a") + "'",
        "select 1e0into/**/dumpfile'" + folder.resolve("b") + "'",
        "select 1--1 into outfile '" + folder.resolve("c") + "'");
  }

  @Test
  void typesComeBackExactly() {
    source.direct("set sql_mode = '', time_zone = '+00:00'", """
        create table typed (a bigint unsigned, b tinyint(1), c bit(1), d bit(64), e year, f time,
          g date, h datetime, i datetime, j timestamp(3) null, k json, l varbinary(4), m enum('x'),
          n float, o int(5) zerofill, p datetime, q text, r uuid, s char(2) binary)""", """
        insert into typed values (18446744073709551615, 2, 1, 18446744073709551615, 2026, '-838:59:59',
          '0000-00-00', '0000-00-00 00:00:00', '2026-00-00 00:00:00', '2026-07-01 10:00:00.5',
          '{"a": 1.10}', x'00ff', 'x', 0.1, 42, null, '售价 é😀',
          'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 'ab')""");
    BigInteger largest = new BigInteger("18446744073709551615");
    assertThat(source.row("select * from typed"))
        .containsExactly(
            largest,
            2L,
            true,
            largest,
            2026L,
            "-838:59:59",
            "0000-00-00",
            "0000-00-00 00:00:00",
            "2026-00-00 00:00:00",
            Instant.parse("2026-07-01T10:00:00.5Z").atZone(BERLIN),
            Map.of("a", new BigDecimal("1.10")),
            "\\x00ff",
            "x",
            0.1,
            42L,
            null,
            "售价 é😀",
            "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11",
            "ab");
  }

  @Test
  void variablesLocksAndTheCurrentDatabaseDoNotOutliveTheirBlock() {
    source.row("select @kept := 1, get_lock('held', 0)");
    assertThat(source.row("select @kept")).containsOnlyNulls();
    assertThat(source.direct("select is_free_lock('held')")).isEqualTo("1");

    source.write("use mysql");
    assertThat(source.write("select count(*) from ledger").table().head())
        .containsExactly(List.of(2L));
  }

  @Test
  void misspeltQueryIsNotJustCalledAWrite() {
    assertThatThrownBy(() -> source.row("selct 1"))
        .hasMessageContaining("Did you mean \"select\"?");
  }

  @Test
  void serverCannotAskForLocalFiles() throws IOException {
    Path file = Files.writeString(folder.resolve("rows.tsv"), "3\tthree\n");
    assertThatThrownBy(
            () -> source.write("load data local infile {{}} into table ledger", file.toString()))
        .isInstanceOf(Failure.class);
    assertThat(ledgerRows()).isEqualTo("2");
  }

  @Test
  void changingHowQuotesAreReadStopsTheBlock() {
    assertThatThrownBy(
            () -> source.write("set sql_mode = 'NO_BACKSLASH_ESCAPES'; select {{}}", "\\"))
        .hasMessageContaining("how quotes are read");
    assertThatThrownBy(() -> source.write("set names gbk; select {{}}", "\\"))
        .hasMessageContaining("utf8mb4");
  }

  @Test
  void namedZoneIsUsedWhereTheServerKnowsIt() {
    source.direct(
        "insert into mysql.time_zone values (1, 'N')",
        "insert into mysql.time_zone_name values ('Asia/Seoul', 1)",
        "insert into mysql.time_zone_transition_type values (1, 0, 32400, 0, 'KST')");
    Query zone = new Query(
        Rendered.authored("select @@time_zone"),
        "",
        ZoneId.of("Asia/Seoul"),
        Duration.ofMinutes(1));
    assertThat(source.read(zone).head()).containsExactly(List.of("Asia/Seoul"));
  }
}
