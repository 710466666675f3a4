package dev.rondo.app.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A program that ran to its end. */
record Command(boolean succeeded, String output) {
  static Command run(List<String> words) {
    return run(words, InputStream.nullInputStream());
  }

  /** The program sees neither Rondo's secrets nor the user's {@code PG…} variables. */
  static Command run(List<String> words, InputStream input) {
    ProcessBuilder builder =
        new ProcessBuilder(words).directory(Path.of("/").toFile()).redirectErrorStream(true);
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("LC_ALL", "C");
    try {
      Process process = builder.start();
      String unsent = feed(process, input);
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Command(
          process.onExit().join().exitValue() == 0, output.isBlank() ? unsent : output);
    } catch (IOException e) {
      return new Command(false, String.valueOf(e.getMessage()));
    }
  }

  /** A program that stops reading says why in its output, so a broken pipe is no error here. */
  private static String feed(Process process, InputStream input) {
    try (OutputStream pipe = process.getOutputStream()) {
      input.transferTo(pipe);
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** The line of the output that best says what went wrong. */
  String reason() {
    return reasonIn(output).orElseGet(() -> output.lines().findFirst().orElse("no reason given"));
  }

  static Optional<String> reasonIn(String log) {
    return log.lines()
        .filter(line -> line.matches(".*(FATAL|PANIC|error):.*"))
        .map(line -> line.replaceFirst(".*?(FATAL|PANIC|error): *", ""))
        .findFirst();
  }
}
