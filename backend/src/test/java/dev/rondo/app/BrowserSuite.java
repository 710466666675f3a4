package dev.rondo.app;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rondo.testing.Programs;
import dev.rondo.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/** The tests in one folder of the frontend, which use a server through Chromium. */
final class BrowserSuite {
  private static final Path FRONTEND = Path.of("..", "frontend");

  private final String folder;
  private final String chromium;

  /** Skips the calling test if there is no browser, or no app to show in it. */
  BrowserSuite(String folder) {
    this.folder = folder;
    chromium = Objects.requireNonNullElseGet(
        System.getenv("CHROMIUM"), () -> Programs.require("chromium").toString());
    assumeTrue(
        Files.exists(FRONTEND.resolve("target/dist")),
        "The app is not built. Run Maven on the whole project.");
  }

  /** @param settings environment variables, besides those that lead to the server */
  void run(TestServer server, Map<String, String> settings)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("e2e", ".log");
    ProcessBuilder command = new ProcessBuilder("npm", "run", "e2e", "--", "--dir", folder)
        .directory(FRONTEND.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile());
    command.environment().putAll(settings);
    command
        .environment()
        .putAll(Map.of(
            "CHROMIUM",
            chromium,
            "NO_COLOR",
            "1",
            "E2E_URL",
            server.url(),
            "E2E_ADMIN_EMAIL",
            TestServer.ADMIN_EMAIL,
            "E2E_PASSWORD",
            TestServer.PASSWORD));
    Process npm = command.start();
    try {
      boolean passed = npm.waitFor(5, MINUTES) && npm.exitValue() == 0;
      assertThat(passed).withFailMessage("%s", Files.readString(log)).isTrue();
    } finally {
      npm.descendants().forEach(ProcessHandle::destroy);
      npm.destroy();
      Files.delete(log);
    }
  }
}
