package dev.rondo.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.Failure;
import dev.rondo.errors.Spelling;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Whatever a person can put right is one line on standard error. */
@Command(
    name = "rondo",
    description = "Runs reports that query your data and deliver the answer.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  static final int FAILED = 1;
  private static final int MISUSED = 2;

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Rondo " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    Terminal terminal = new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err));
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::raiseAndWait, "shutdown"));
    int status = FAILED;
    try {
      status = execute(System.getenv(), terminal, interruption, arguments);
    } finally {
      interruption.finished();
    }
    System.exit(status);
  }

  static int execute(
      Map<String, String> environment,
      Terminal terminal,
      Interruption interruption,
      String... arguments) {
    Settings settings = new Settings(environment);
    CommandLine line = new CommandLine(new Main())
        .addSubcommand(new ServeCommand(settings, terminal, interruption))
        .addSubcommand(new RunCommand(settings, terminal, interruption))
        .addSubcommand(new ResetPasswordCommand(settings, terminal))
        .setExpandAtFiles(false)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setParameterExceptionHandler((misuse, all) -> explain(misuse, terminal))
        .setExecutionExceptionHandler((error, command, parsed) -> {
          String reason = reason(error);
          // Ctrl-C also ends the programs of a start, and their complaints are no news.
          if (!interruption.isRaised()) {
            terminal.complain(reason);
          }
          return FAILED;
        });
    return line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
  }

  private static int explain(ParameterException misuse, Terminal terminal) {
    CommandSpec command = misuse.getCommandLine().getCommandSpec();
    List<String> known = new ArrayList<>(command.optionsMap().keySet());
    known.addAll(command.subcommands().keySet());
    String hint = misuse instanceof UnmatchedArgumentException unknown
            && !unknown.getUnmatched().isEmpty()
        ? Spelling.didYouMean(unknown.getUnmatched().getFirst(), known)
        : "";
    terminal.complain(
        "%s.%s See %s --help.".formatted(misuse.getMessage(), hint, command.qualifiedName()));
    return MISUSED;
  }

  /** Throws what is neither a failure nor trouble with a file: a bug keeps its stack trace. */
  private static String reason(Exception error) throws Exception {
    return switch (error) {
      case Failure failure -> failure.getMessage();
      case UncheckedIOException wrapped -> reason(Objects.requireNonNull(wrapped.getCause()));
      case NoSuchFileException missing -> missing.getFile() + " does not exist.";
      case AccessDeniedException denied -> "permission denied for " + denied.getFile() + ".";
      case FileAlreadyExistsException file -> file.getFile() + " is in the way: it is no folder.";
      case FileSystemException refused -> "cannot use " + refused.getMessage() + ".";
      case IOException failed -> "cannot read or write a file: " + failed.getMessage() + ".";
      default -> throw error;
    };
  }

  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), true, UTF_8);
  }
}
