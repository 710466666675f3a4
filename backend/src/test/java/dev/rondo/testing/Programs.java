package dev.rondo.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Finds the programs that some tests drive, such as Chromium and MariaDB. */
public final class Programs {
  private Programs() {}

  /**
   * A missing program skips the test. Under {@code bin/test}, which installs them all and sets
   * {@code rondo.test.strict}, it fails the test instead.
   */
  public static Path require(String name) {
    String missing = name + " is not installed. bin/test sets it up.";
    return Stream.concat(
            Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)),
            Stream.of("/usr/local/sbin", "/usr/sbin", "/sbin"))
        .map(folder -> Path.of(folder, name))
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst()
        .orElseGet(() -> Boolean.getBoolean("rondo.test.strict") ? fail(missing) : abort(missing));
  }
}
