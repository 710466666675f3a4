package dev.rondo.app.postgres;

import static dev.rondo.errors.Failure.conflict;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.app.files.PrivateFiles;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.errors.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** The files of one PostgreSQL server and the process that serves them. Callers take turns. */
final class Cluster {
  /** Starts the name of whatever is not finished yet. */
  static final String DRAFT = "unfinished-";

  static final String DATA = "data";

  private static final String HOST = "127.0.0.1";
  private static final String NAME = "rondo";
  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final int START_ATTEMPTS = 30;
  private static final String PATIENCE_SECONDS = "600";

  private final Path folder;
  private final Path data;
  private final Path pidFile;
  private final Path portFile;
  private final Path passwordFile;
  private final Account account;

  Cluster(Path folder, Account account) {
    this.folder = folder;
    this.data = folder.resolve(DATA);
    this.pidFile = data.resolve("postmaster.pid");
    this.portFile = folder.resolve("port");
    this.passwordFile = folder.resolve("password");
    this.account = account;
  }

  DatabaseUrl url() throws IOException {
    if (!Files.exists(passwordFile)) {
      throw conflict("%s is missing. Put it back from a backup of the data folder.", passwordFile);
    }
    String password = PrivateFiles.secret(passwordFile);
    return new DatabaseUrl(
        HOST, lastPort().orElseThrow(), NAME, NAME, password, Map.of("sslmode", "disable"));
  }

  /** The server's process. One that merely has the number of an earlier server does not count. */
  Optional<ProcessHandle> process() throws IOException {
    return pidLines().stream()
        .limit(1)
        .filter(line -> line.matches("\\d{1,9}"))
        .flatMap(line -> ProcessHandle.of(Long.parseLong(line)).stream())
        .filter(process ->
            process.info().commandLine().orElse("").contains("/postgres -D " + data + " -h "))
        .findFirst();
  }

  /** Whether a server is up, after waiting for one that is on its way up or down. */
  boolean isServing() throws IOException {
    while (process().isPresent()) {
      if (pidLines().stream().anyMatch(line -> line.strip().equals("ready"))) {
        return true;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return false;
  }

  /** Starts the server, creating its files first if need be. None may be running. */
  void start() throws IOException {
    deleteDrafts();
    Path programs = Binaries.unpackInto(folder);
    if (!Files.exists(data)) {
      create(programs);
    }
    account.own(data);
    Path log = folder.resolve("log");
    for (int attempt = 1; ; attempt++) {
      // PostgreSQL would take any process with the old number for a running server.
      Files.deleteIfExists(pidFile);
      Files.deleteIfExists(log);
      // pg_ctl gives the server a session of its own, so Ctrl-C reaches only Rondo.
      Command start = control(programs, "start", "-l", log.toString(), "-o", address());
      if (start.succeeded()) {
        return;
      }
      String logged = Files.exists(log) ? Files.readString(log, ISO_8859_1) : "";
      // The children of a killed server take a moment to notice, and a free port can be taken.
      boolean passing = logged.contains("still in use") || logged.contains("already in use");
      if (!passing || attempt == START_ATTEMPTS) {
        throw conflict(
            "the embedded PostgreSQL did not start: %s. Its log is %s.",
            Command.reasonIn(logged).orElseGet(start::reason), log);
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  void stop() throws IOException {
    if (process().isPresent()) {
      Command stop = control(Binaries.unpackInto(folder), "stop", "-m", "fast");
      if (!stop.succeeded() && process().isPresent()) {
        throw conflict("the embedded PostgreSQL did not stop: %s", stop.reason());
      }
    }
  }

  /** Leaves {@code fsync} and {@code synchronous_commit} on, as PostgreSQL has them. */
  private void create(Path programs) throws IOException {
    PrivateFiles.secret(passwordFile);
    Path draft = Files.createTempDirectory(folder, DRAFT);
    account.own(draft);
    Command init = Command.run(account.command(
        programs.resolve("initdb").toString(),
        "--pgdata=" + draft,
        "--username=" + NAME,
        "--pwfile=" + passwordFile,
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8",
        "--data-checksums",
        "--set=unix_socket_directories=",
        "--set=max_connections=200",
        "--set=timezone=UTC",
        "--set=jit=off",
        "--set=log_checkpoints=off",
        "--set=log_min_error_statement=panic"));
    if (!init.succeeded()) {
      throw notCreated(init);
    }
    String statements = """
        create database rondo
        revoke all on database rondo, postgres, template1 from public
        """;
    Command prepare = Command.run(
        account.command(
            programs.resolve("postgres").toString(),
            "--single",
            "-D",
            draft.toString(),
            "--exit_on_error=on",
            "postgres"),
        new ByteArrayInputStream(statements.getBytes(UTF_8)));
    if (!prepare.succeeded()) {
      throw notCreated(prepare);
    }
    PrivateFiles.publish(draft, data);
  }

  private Failure notCreated(Command command) {
    return conflict(
        "cannot create the embedded PostgreSQL in %s: %s. DATABASE_URL names a server of your own.",
        folder, command.reason());
  }

  private Command control(Path programs, String... arguments) {
    List<String> words = new ArrayList<>(account.command(
        programs.resolve("pg_ctl").toString(), "-D", data.toString(), "-t", PATIENCE_SECONDS));
    words.addAll(List.of(arguments));
    return Command.run(words);
  }

  /** Keeps the last port while it is free. New ones lie below those of outgoing connections. */
  private String address() throws IOException {
    int port = lastPort().orElse(0);
    for (int tries = 0; port == 0 || !isFree(port); tries++) {
      if (tries == 100) {
        throw conflict("the embedded PostgreSQL found no free port on %s.", HOST);
      }
      port = ThreadLocalRandom.current().nextInt(20_000, 30_000);
    }
    PrivateFiles.write(portFile, Integer.toString(port));
    return "-h %s -p %s".formatted(HOST, port);
  }

  private Optional<Integer> lastPort() throws IOException {
    return Optional.of(Files.exists(portFile) ? Files.readString(portFile).strip() : "")
        .filter(text -> text.matches("[1-5]?\\d{4}"))
        .map(Integer::valueOf);
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }

  private List<String> pidLines() throws IOException {
    try {
      return Files.readAllLines(pidFile, ISO_8859_1);
    } catch (NoSuchFileException stopped) {
      return List.of();
    }
  }

  private void deleteDrafts() throws IOException {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, DRAFT + "*")) {
      for (Path draft : drafts) {
        try {
          PrivateFiles.delete(draft);
        } catch (IOException | UncheckedIOException stillWritten) {
          // A program of the interrupted start may not have ended. The next start tries again.
        }
      }
    }
  }
}
