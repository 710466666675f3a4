package dev.rondo.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar as a process, in a folder away from the checkout. */
final class Rondo implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(2);
  static final Path JAR = Path.of("target/rondo.jar").toAbsolutePath();

  private final Process process;
  private final Path out;
  private final Path err;

  Rondo(Path home, Map<String, String> settings, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(
        Path.of(System.getProperty("java.home"), "bin/java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-jar",
        JAR.toString()));
    command.addAll(List.of(arguments));
    out = Files.createTempFile(home, "out", ".txt");
    err = Files.createTempFile(home, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command)
        .directory(home.toFile())
        .redirectOutput(out.toFile())
        .redirectError(err.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("HOME", home.toString());
    builder.environment().putAll(settings);
    process = builder.start();
  }

  /** Waits until standard output matches, and gives the pattern's first group. */
  String awaitOutput(String regex) {
    Pattern pattern = Pattern.compile(regex);
    await()
        .atMost(PATIENCE)
        .until(() -> !process.isAlive() || pattern.matcher(out()).find());
    Matcher found = pattern.matcher(out());
    assertThat(found.find()).as("%s in:%n%s%s", regex, out(), err()).isTrue();
    return found.group(1);
  }

  String address() {
    return awaitOutput("Rondo is running at (\\S+)\n");
  }

  Ending ending() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as("the end of:%n%s%s", out(), err())
        .isTrue();
    return new Ending(process.exitValue(), out(), err());
  }

  /** Sends SIGTERM, which Java treats as it does Ctrl-C. */
  Ending stop() throws InterruptedException {
    process.destroy();
    return ending();
  }

  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private String out() {
    return read(out);
  }

  private String err() {
    return read(err);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
