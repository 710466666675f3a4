package dev.rondo.app.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that every command with a database shares. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder. Default: RONDO_DATA, or ~/.rondo.")
  private @Nullable String folder;

  @Nullable
  String folder() {
    return folder;
  }
}
