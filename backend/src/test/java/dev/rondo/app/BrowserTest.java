package dev.rondo.app;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.Programs;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.TestMail;
import dev.rondo.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Starts Rondo and everything it talks to, lets the tests in frontend/e2e use it through Chromium,
 * and then checks what arrived at the other ends.
 */
class BrowserTest {
  private static final Path FRONTEND = Path.of("..", "frontend");

  @TempDir
  Path folder;

  @Test
  void theAppWorksInABrowser() throws Exception {
    Map<String, String> environment = new HashMap<>();
    environment.put(
        "CHROMIUM",
        Objects.requireNonNullElseGet(
            System.getenv("CHROMIUM"), () -> Programs.require("chromium").toString()));
    assumeTrue(
        Files.exists(FRONTEND.resolve("target/dist")),
        "The app is not built. Run Maven on the whole project.");

    try (TestServer server = TestServer.start();
        TestServer empty = TestServer.empty();
        TestMail mail = new TestMail();
        SlackStandIn slack = new SlackStandIn();
        HttpSink sink = new HttpSink()) {
      sink.answer(request -> obey(sink, request));
      server.admin().put("/integrations/mail", mail.integration()).json();
      server.admin().put("/integrations/slack", slack.integration()).json();
      DatabaseUrl warehouse = server.addDatabase(
          "warehouse",
          false,
          "create table deals (id bigint, customer text, region text, amount numeric(12, 2))",
          """
          insert into deals values
            (1909198862420847982, '<b>Acme</b>', 'EMEA', 12.50), (2, 'Globex', 'EMEA', 900), (3, 'Initech', 'AMER', 7)""");

      environment.putAll(Map.of(
          "E2E_URL", server.url(),
          "E2E_ADMIN_EMAIL", TestServer.ADMIN_EMAIL,
          "E2E_PASSWORD", TestServer.PASSWORD,
          "E2E_SETUP_LINK", empty.services().setup().link().orElseThrow(),
          "E2E_SINK_URL", sink.url(""),
          "E2E_DATABASE_URL", warehouse.jdbc(),
          "E2E_DATABASE_USER", warehouse.user(),
          "E2E_DATABASE_PASSWORD", warehouse.password()));
      runBrowserTests(environment);

      // One of each: the dry run sent nothing, and nothing was sent twice.
      assertThat(mail.received()).singleElement().satisfies(received -> {
        assertThat(received.recipient()).isEqualTo("sam@example.com");
        assertThat(received.subject()).isEqualTo("EMEA pipeline");
        assertThat(received.html())
            .contains("1909198862420847982", "&lt;b&gt;Acme", "12.50")
            .doesNotContain("Initech");
      });
      assertThat(slack.messages()).singleElement().satisfies(message -> {
        assertThat(message.channel()).isEqualTo("#sales");
        assertThat(message.text()).isEqualTo("2 deals in EMEA, filed as 9007199254740993");
      });
      assertThat(sink.requests())
          .filteredOn(request -> request.target().equals("/deals"))
          .singleElement()
          .extracting(HttpSink.Received::body)
          .isEqualTo("""
              {"rows":[{"id":1909198862420847982,"customer":"<b>Acme</b>","amount":12.50},\
              {"id":2,"customer":"Globex","amount":900.00}]}""");
    }
  }

  /** The browser tests decide when the sink answers, so that they can see a run while it waits. */
  private static HttpSink.Reply obey(HttpSink sink, HttpSink.Received request) {
    switch (request.target()) {
      case "/hold" -> sink.hold();
      case "/release" -> sink.release();
      default -> {}
    }
    return HttpSink.Reply.json(200, "{\"receipt\": 9007199254740993}");
  }

  private void runBrowserTests(Map<String, String> environment)
      throws IOException, InterruptedException {
    Path log = folder.resolve("e2e.log");
    ProcessBuilder command = new ProcessBuilder("npm", "run", "e2e")
        .directory(FRONTEND.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile());
    command.environment().putAll(environment);
    command.environment().put("NO_COLOR", "1");
    Process npm = command.start();
    try {
      boolean passed = npm.waitFor(5, MINUTES) && npm.exitValue() == 0;
      assertThat(passed).withFailMessage("%s", Files.readString(log)).isTrue();
    } finally {
      npm.descendants().forEach(ProcessHandle::destroy);
      npm.destroy();
    }
  }
}
