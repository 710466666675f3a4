package dev.rondo.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.testing.TestPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One data folder's life on the real jar. Starts are slow, so the steps share it, in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServeIT {
  private static final Path EXAMPLES = Path.of("../examples/reports").toAbsolutePath();
  private static final String SLOW = """
      name: Slow
      blocks:
        - {name: first, type: sql, integration: sample, query: select 1}
        - {name: nap, type: sql, integration: sample, after: [first], query: "select pg_sleep(%s)::text"}
      """;
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private static Path home;
  private static Rondo server;
  private static String token = "";

  @BeforeAll
  static void startAndSetUp(@TempDir Path folder) throws Exception {
    home = Files.createDirectory(folder.resolve("a home"));
    server = rondo("serve", "--sample", "--port", "0");
    String link = server.awaitOutput(server.address() + "/setup\\?token=(\\w+)\n");
    Map<String, String> admin =
        Map.of("token", link, "email", "ada@example.com", "name", "Ada", "password", "first one");
    assertThat(send("POST", "/auth/setup", admin).statusCode()).isEqualTo(200);
    assertThat(send("POST", "/auth/setup", admin).statusCode()).isEqualTo(403);
    token = signIn("first one");
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
    postmaster().ifPresent(ProcessHandle::destroy);
  }

  @Test
  void keepsItsSecretsToItself() throws IOException {
    assertThat(Files.getPosixFilePermissions(home.resolve(".rondo/secret-key")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(Files.getPosixFilePermissions(home.resolve(".rondo")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void refusesABusyPortBeforeMakingADatabase() throws Exception {
    String port = String.valueOf(URI.create(server.address()).getPort());
    assertThat(rondo("serve", "--port", port, "--data", "other").ending().complaint())
        .isEqualTo("rondo: port " + port + " is in use. Choose another with --port.");
    assertThat(home.resolve("other/postgres")).doesNotExist();
  }

  @Test
  void refusesAFolderInUse() throws Exception {
    assertThat(rondo("serve", "--port", "0").ending().complaint())
        .contains(".rondo is in use by another Rondo server");
  }

  @Test
  void refusesAnUnreachableDatabase() throws Exception {
    String url = "postgres://pat:hunter2@127.0.0.1:%d/rondo".formatted(freePort());
    Rondo other = new Rondo(home, Map.of("DATABASE_URL", url), "serve", "--port=0", "--data=other");
    assertThat(other.ending().complaint())
        .startsWith("rondo: cannot use the database postgres://pat@127.0.0.1")
        .doesNotContain("hunter2");
  }

  @Test
  void servesFromDatabaseUrlWithoutADataFolder() throws Exception {
    Map<String, String> settings =
        new HashMap<>(CommandLineTest.settings(TestPostgres.emptyDatabase()));
    settings.put("RONDO_ADMIN_EMAIL", "ada@example.com");
    settings.put("RONDO_ADMIN_PASSWORD", "from the settings");
    try (Rondo other = new Rondo(home, settings, "serve", "--port=0", "--data=unused")) {
      Map<String, String> login =
          Map.of("email", "ada@example.com", "password", "from the settings");
      assertThat(send(other, "POST", "/auth/login", login).statusCode()).isEqualTo(200);
      Ending ending = other.stop();
      assertThat(ending.out()).doesNotContain("/setup");
      assertThat(ending.err()).isEmpty();
    }
    assertThat(home.resolve("unused")).doesNotExist();
  }

  @Test
  void runsEveryExampleAtOnceBesideTheServer() throws Exception {
    List<Rondo> runs = new ArrayList<>();
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      for (Path file : files.toList()) {
        runs.add(rondo("run", file.toString(), "--sample"));
      }
    }
    for (Rondo run : runs) {
      assertThat(run.ending().success()).contains("Succeeded in");
      assertThat(run.ending().err()).isEmpty();
    }
    assertThat(call("GET", "/reports", null).list("items")).hasSameSizeAs(runs);
  }

  @Test
  void runsOnTheServerOfRondoUrl() throws Exception {
    Map<String, String> remote = Map.of("RONDO_URL", server.address() + "/", "RONDO_TOKEN", token);
    String example = EXAMPLES.resolve("weekly-pipeline.yaml").toString();
    assertThat(Ending.of(remote, "run", example, "--param", "region=APAC").success())
        .contains("APAC pipeline", "Negotiation");

    Path bad = Files.writeString(home.resolve("bad.yaml"), CommandLineTest.MISSPELT);
    assertThat(Ending.of(remote, "run", bad.toString()).complaint()).startsWith(bad + ":6: ");

    Interruption early = new Interruption();
    early.finished();
    early.raiseAndWait();
    assertThat(Ending.of(remote, early, "run", slowReport(600)).complaint())
        .isEqualTo("rondo: the run was cancelled.");

    Map<String, String> stranger = Map.of("RONDO_URL", server.address(), "RONDO_TOKEN", "a.b.c");
    assertThat(Ending.of(stranger, "run", example).complaint())
        .contains("does not accept RONDO_TOKEN");
  }

  @Test
  void resetsAPasswordBesideTheServer() throws Exception {
    Map<String, String> settings = Map.of("HOME", home.toString());
    String password =
        Ending.of(settings, "reset-password", "Ada@example.com").success().strip();
    assertThat(send("GET", "/reports", null).statusCode()).isEqualTo(401);
    token = signIn(password);
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void adoptsItsDatabaseAfterKill9AndFinishesAnAcknowledgedRun() throws Exception {
    long postmaster = postmaster().orElseThrow().pid();
    String run = call("POST", "/runs", Map.of("source", SLOW.formatted(1))).text("id");
    server.kill();
    // Spares the test the wait for the dead server's lease.
    TestPostgres.execute(
        database(), "update runs set lease_until = '2000-01-01' where lease_until is not null");

    server = rondo("serve", "--sample", "--port", "0");
    await()
        .atMost(Rondo.PATIENCE)
        .until(() -> call("GET", "/runs/" + run, null).text("status"), "succeeded"::equals);
    assertThat(postmaster().orElseThrow().pid()).isEqualTo(postmaster);
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void startsAfterKill9OfBothWithTheDatabasesPortTaken() throws Exception {
    call("PUT", "/snippets/last", Map.of("source", "words"));
    int port = database().port();
    server.kill();
    postmaster().orElseThrow().destroyForcibly();

    try (ServerSocket taken =
        await().ignoreExceptions().until(() -> listen(port), Objects::nonNull)) {
      server = rondo("serve", "--port", "0");
      assertThat(call("GET", "/snippets/last", null).text("source")).isEqualTo("words");
      assertThat(database().port()).isNotEqualTo(taken.getLocalPort());
      assertThat(call("POST", "/integrations/sample/test", Map.of()).value("ok"))
          .isEqualTo(true);
    }
    Ending ending = server.stop();
    assertThat(ending.out()).doesNotContain("/setup");
    assertThat(ending.err()).isEmpty();
    assertThat(postmaster()).isEmpty();
  }

  @Test
  @Order(Order.DEFAULT + 3)
  void cancelsARunWithoutAServerAndStopsTheDatabase() throws Exception {
    server.close();
    try (Rondo run = rondo("run", slowReport(600))) {
      run.awaitOutput("(succeeded +first)");
      assertThat(run.stop().complaint()).isEqualTo("rondo: the run was cancelled.");
    }
    assertThat(postmaster()).isEmpty();
  }

  private static Rondo rondo(String... arguments) throws IOException {
    return new Rondo(home, Map.of(), arguments);
  }

  private static String slowReport(int seconds) throws IOException {
    return Files.writeString(home.resolve("slow.yaml"), SLOW.formatted(seconds)).toString();
  }

  private static Optional<ProcessHandle> postmaster() throws IOException {
    Path file = home.resolve(".rondo/postgres/data/postmaster.pid");
    return Files.exists(file)
        ? ProcessHandle.of(Long.parseLong(Files.readAllLines(file).getFirst()))
        : Optional.empty();
  }

  private static DatabaseUrl database() throws IOException {
    return DatabaseUrl.parse("postgres://rondo:%s@127.0.0.1:%s/rondo"
        .formatted(
            Files.readString(home.resolve(".rondo/postgres/password")).strip(),
            Files.readString(home.resolve(".rondo/postgres/port")).strip()));
  }

  private static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = listen(0)) {
      return socket.getLocalPort();
    }
  }

  private static String signIn(String password) throws Exception {
    return call("POST", "/auth/login", Map.of("email", "ada@example.com", "password", password))
        .text("token");
  }

  private static Fields call(String method, String path, Object body) throws Exception {
    HttpResponse<String> response = send(method, path, body);
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    return Fields.of(Json.parse(response.body()), "the answer");
  }

  private static HttpResponse<String> send(String method, String path, Object body)
      throws Exception {
    return send(server, method, path, body);
  }

  private static HttpResponse<String> send(Rondo to, String method, String path, Object body)
      throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(
            URI.create(to.address() + "/api/v1" + path))
        .version(HttpClient.Version.HTTP_1_1)
        .header("Content-Type", "application/json")
        .method(
            method,
            body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(Json.write(body)));
    if (!path.startsWith("/auth/")) {
      request.header("Authorization", "Bearer " + token);
    }
    return HTTP.send(request.build(), BodyHandlers.ofString());
  }
}
