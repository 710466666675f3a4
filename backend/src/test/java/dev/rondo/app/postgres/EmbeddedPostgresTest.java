package dev.rondo.app.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.testing.TestPostgres;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
  private static Path folder;

  /** The first start finds what an interrupted one left. */
  @BeforeAll
  static void create(@TempDir Path parent) throws Exception {
    folder = parent.toRealPath().resolve("Pat's data folder");
    Files.createDirectories(folder.resolve("unfinished-1/base"));
    Files.writeString(folder.resolve("unfinished-1/PG_VERSION"), "17");
    try (EmbeddedPostgres postgres = EmbeddedPostgres.open(folder)) {
      TestPostgres.execute(postgres.url(), "create table kept as select 'é' as value");
    }
    assertThat(folder.resolve("unfinished-1")).doesNotExist();
  }

  @Test
  void isDurableAndPrivate() throws Exception {
    DatabaseUrl url;
    try (EmbeddedPostgres postgres = EmbeddedPostgres.open(folder)) {
      url = postgres.url();
      assertThat(ask(url, """
              select string_agg(name || '=' || setting, ' ' order by name) from pg_settings
              where name in ('fsync', 'synchronous_commit', 'full_page_writes', 'listen_addresses',
                'unix_socket_directories', 'server_encoding')"""))
          .isEqualTo("fsync=on full_page_writes=on listen_addresses=127.0.0.1 server_encoding=UTF8"
              + " synchronous_commit=on unix_socket_directories=");
      assertThat(ask(url, "select string_agg(distinct auth_method, ' ') from pg_hba_file_rules"))
          .isEqualTo("scram-sha-256");
      assertThat(ask(url, "select upper(value) from kept")).isEqualTo("É");
      assertThatThrownBy(() -> ask(url.with("rondo", "rondo", "a guess"), "select 1"))
          .hasMessageContaining("password authentication failed");
      assertThat(Files.getPosixFilePermissions(folder.resolve("password")))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThatThrownBy(() -> ask(url, "select 1")).hasMessageContaining("refused");
  }

  @Test
  void leavesAloneAProcessThatHasTheOldNumber() throws Exception {
    Process bystander = new ProcessBuilder("sleep", "60").start();
    Files.writeString(
        folder.resolve("data/postmaster.pid"),
        "%d\n%s\n1\n20000\n\n127.0.0.1\n1 1\nready\n".formatted(bystander.pid(), folder));
    try {
      assertKeptItsData(Account.choose(folder));
      assertThat(bystander.isAlive()).isTrue();
    } finally {
      bystander.destroy();
    }
  }

  @Test
  void movesWhenItsPortIsTaken() throws Exception {
    int port = Integer.parseInt(Files.readString(folder.resolve("port")).strip());
    try (ServerSocket taken = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        EmbeddedPostgres postgres = EmbeddedPostgres.open(folder)) {
      assertThat(postgres.url().port()).isNotEqualTo(taken.getLocalPort());
      assertThat(ask(postgres.url(), "select value from kept")).isEqualTo("é");
    }
  }

  @Test
  void revivesAKilledServerWithItsCommittedRows() throws Exception {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.open(folder)) {
      assertThat(postgres.revive()).isFalse();
      TestPostgres.execute(postgres.url(), "create table late as select 'committed' as value");
      new Cluster(folder, Account.choose(folder)).process().orElseThrow().destroyForcibly();
      await().until(postgres::revive);
      assertThat(ask(postgres.url(), "select value from late")).isEqualTo("committed");
    }
  }

  @Test
  void rootMayChangeItsWayOfStandingAside() throws Exception {
    assumeTrue(Account.isRoot() && Account.NOBODY.reaches(folder), "needs root and setpriv");
    assertKeptItsData(Account.NOBODY);
    assertThat(Files.getAttribute(folder.resolve("data/PG_VERSION"), "unix:uid"))
        .isEqualTo(65_534);
    assertKeptItsData(Account.choose(folder));
  }

  @Test
  void rootStaysOutOfAnotherUsersFolder(@TempDir Path theirs) throws Exception {
    assumeTrue(Account.isRoot(), "needs root");
    Files.setAttribute(theirs, "unix:uid", 65_534);
    assertThatThrownBy(() -> EmbeddedPostgres.open(theirs))
        .hasMessageEndingWith("Start Rondo as that user.");
    assertThat(theirs).isEmptyDirectory();
  }

  @Test
  void refusesWhatItCannotServe(@TempDir Path parent) {
    assertThatThrownBy(() -> EmbeddedPostgres.open(parent.resolve("a$b")))
        .hasMessageContaining("Choose a data folder without");
    assertThatThrownBy(() -> Binaries.archive("Windows 11", "amd64"))
        .hasMessageContaining("no embedded PostgreSQL for Windows 11 on amd64. Set DATABASE_URL");
  }

  private static void assertKeptItsData(Account account) throws Exception {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.open(folder, account)) {
      assertThat(ask(postgres.url(), "select value from kept")).isEqualTo("é");
    }
  }

  private static String ask(DatabaseUrl url, String query) throws SQLException {
    try (Connection connection = TestPostgres.connect(url);
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      rows.next();
      return rows.getString(1);
    }
  }
}
