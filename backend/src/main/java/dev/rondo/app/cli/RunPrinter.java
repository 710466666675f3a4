package dev.rondo.app.cli;

import dev.rondo.app.cli.RunAnswer.Step;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows a run: a line for each block as it ends, then what the blocks made, then the outcome. */
final class RunPrinter {
  private final Terminal terminal;
  private final Set<String> shown = new HashSet<>();

  RunPrinter(Terminal terminal) {
    this.terminal = terminal;
  }

  void progress(RunAnswer run) {
    run.blocks().stream()
        .filter(step -> step.hasEnded() && shown.add(step.step()))
        .sorted(Comparator.comparing(
            step -> Objects.requireNonNullElse(step.finishedAt(), Instant.MAX)))
        .forEach(step -> terminal.say("%-9s  %-20s  %s"
            .formatted(step.status(), step.step(), Terminal.oneLine(remark(step)))
            .stripTrailing()));
    if (run.status().equals("waiting") && shown.add("")) {
      terminal.say(
          "The agent needs an answer or an approval. Give it under Requests on a running server, or cancel with Ctrl-C.");
    }
  }

  void end(RunAnswer run) {
    progress(run);
    for (Step step : run.blocks()) {
      String body = new StepText(step).body();
      if (!body.isBlank()) {
        terminal.say("\n== %s ==\n%s".formatted(step.step(), body.stripTrailing()));
      }
    }
    String time = time(run.startedAt(), run.finishedAt());
    if (run.succeeded()) {
      terminal.say("\nSucceeded in " + time + ".");
    } else if (run.status().equals("cancelled") || run.error() == null) {
      terminal.complain("the run was " + run.status() + ".");
    } else {
      terminal.complain("the run failed: " + run.error().message());
    }
  }

  private static String remark(Step step) {
    if (step.error() != null) {
      return step.error().message();
    }
    if (step.skipReason() != null) {
      return step.skipReason();
    }
    String time = step.type().equals("parameter") ? "" : time(step.startedAt(), step.finishedAt());
    String gist = new StepText(step).gist();
    return gist.isEmpty() || time.isEmpty() ? gist + time : gist + ", " + time;
  }

  private static String time(@Nullable Instant from, @Nullable Instant to) {
    if (from == null || to == null) {
      return "";
    }
    long millis = Duration.between(from, to).toMillis();
    return millis < 1000 ? millis + " ms" : String.format(Locale.ROOT, "%.1f s", millis / 1000.0);
  }
}
