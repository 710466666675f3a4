package dev.rondo.app.cli;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.app.cli.Settings.Login;
import dev.rondo.errors.LineFailure;
import dev.rondo.errors.ProblemsFailure;
import dev.rondo.formats.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = {
      "Run a report file once, without saving it.",
      "With RONDO_URL and RONDO_TOKEN, it runs on that server. Exits 1 if the run fails."
    })
final class RunCommand implements Callable<Integer> {
  /** As much as the API takes. */
  private static final int MAX_BYTES = 5 * 1024 * 1024;

  @Parameters(paramLabel = "FILE", description = "A report, in YAML or JSON.")
  private Path file = Path.of("");

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  @Option(names = "--dry-run", description = "Show what would be sent or written, and do neither.")
  private boolean dryRun;

  @Option(names = "--sample", description = "Load the sample first, unless it has been loaded.")
  private boolean sample;

  @Mixin
  private DataOption data = new DataOption();

  private final Settings settings;
  private final Terminal terminal;
  private final Interruption interruption;

  RunCommand(Settings settings, Terminal terminal, Interruption interruption) {
    this.settings = settings;
    this.terminal = terminal;
    this.interruption = interruption;
  }

  @Override
  public Integer call() throws IOException {
    RunPrinter printer = new RunPrinter(terminal);
    try {
      RunRequest request = new RunRequest(source(), parameters(), dryRun);
      Optional<Login> server = settings.server();
      RunAnswer run =
          server.isPresent() ? runOn(server.get(), request, printer) : runHere(request, printer);
      printer.end(run);
      return run.succeeded() ? 0 : Main.FAILED;
    } catch (ProblemsFailure e) {
      e.problems().forEach(problem -> point(problem.line(), problem.message()));
    } catch (LineFailure e) {
      point(e.line(), e.reason());
    }
    return Main.FAILED;
  }

  private RunAnswer runOn(Login server, RunRequest request, RunPrinter printer) {
    if (sample || data.folder() != null) {
      throw badInput(
          "RONDO_URL is set, so the report runs on %s. Unset it to use --sample or --data.",
          server);
    }
    return new RemoteServer(server).run(request, interruption, printer::progress);
  }

  private RunAnswer runHere(RunRequest request, RunPrinter printer) throws IOException {
    try (Workspace workspace = new Workspace(settings, data)) {
      return LocalRun.run(
          workspace.open(sample, terminal), request, interruption, printer::progress);
    }
  }

  private String source() throws IOException {
    if (Files.isDirectory(file)) {
      throw badInput("%s is a folder. Name a report file.", file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw tooLarge("%s is over 5 MB, which is too large for a report.", file);
      }
      String source = TextFile.decode(bytes);
      if (source.isBlank()) {
        throw badInput("%s is empty.", file);
      }
      return source;
    }
  }

  private Map<String, String> parameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String assignment : assignments) {
      int sign = assignment.indexOf('=');
      if (sign < 1) {
        throw badInput("--param takes NAME=VALUE, not \"%s\".", assignment);
      }
      String name = assignment.substring(0, sign).strip();
      if (parameters.put(name, assignment.substring(sign + 1)) != null) {
        throw badInput("--param %s is given twice. Write a list as %s=a,b.", name, name);
      }
    }
    return parameters;
  }

  /** In the form that editors and terminals turn into a link. */
  private void point(@Nullable Integer line, String message) {
    String place = line == null ? "" : ":" + line;
    terminal.note(file + place + ": " + message.replaceFirst("^line " + line + ": ", ""));
  }
}
