package dev.rondo.integrations.database;

import static org.awaitility.Awaitility.await;

import dev.rondo.app.files.PrivateFiles;
import dev.rondo.testing.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One MariaDB server on loopback for all tests of a JVM. */
public final class TestMariaDb {
  public static final String USER = "reports";
  public static final String PASSWORD = "test-password";

  private static int port;
  private static int databases;

  private TestMariaDb() {}

  /** The URL of a new database, on a server where {@link #USER} may do anything. */
  public static synchronized String emptyDatabase() {
    if (port == 0) {
      start(Programs.require("mariadb-install-db"), Programs.require("mariadbd"));
    }
    String name = "test_" + ++databases;
    try (Connection connection = connect(url(""));
        Statement statement = connection.createStatement()) {
      statement.execute("create database " + name + " character set utf8mb4");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return url(name);
  }

  private static String url(String database) {
    return "jdbc:mariadb://127.0.0.1:" + port + "/" + database;
  }

  private static Connection connect(String url) throws SQLException {
    return DriverManager.getConnection(url, USER, PASSWORD);
  }

  private static void start(Path installer, Path server) {
    try {
      Path folder = Files.createTempDirectory("rondo-test-mariadb");
      Path log = folder.resolve("log");
      Path setUp = Files.writeString(
          folder.resolve("set-up.sql"),
          "grant all on *.* to %s@'127.0.0.1' identified by '%s' with grant option;\n"
              .formatted(USER, PASSWORD));
      List<String> common = List.of(
          "--no-defaults",
          "--datadir=" + folder.resolve("data"),
          "--user=" + System.getProperty("user.name"),
          "--skip-name-resolve",
          "--innodb-log-file-size=8M",
          "--innodb-flush-log-at-trx-commit=0");
      if (launch(installer, common, log, "--skip-test-db").waitFor() != 0) {
        throw new IllegalStateException(Files.readString(log));
      }
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = free.getLocalPort();
      }
      Process process = launch(
          server,
          common,
          log,
          "--bind-address=127.0.0.1",
          "--port=" + port,
          "--socket=" + folder.resolve("socket"),
          "--init-file=" + setUp);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(process, folder)));
      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .untilAsserted(() -> connect(url("")).close());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Process launch(Path program, List<String> common, Path log, String... options)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(common);
    command.addAll(List.of(options));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private static void discard(Process process, Path folder) {
    process.destroyForcibly().onExit().join();
    try {
      PrivateFiles.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
