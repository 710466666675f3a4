package dev.rondo.app.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Turns Ctrl-C or SIGTERM into a request, so that a command ends by its ordinary path. */
final class Interruption {
  /** How long the process then waits for the command. */
  private static final Duration GRACE = Duration.ofSeconds(45);

  private final CompletableFuture<Boolean> raised = new CompletableFuture<>();
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();

  void raiseAndWait() {
    raised.complete(true);
    waitFor(finished, GRACE);
  }

  void finished() {
    finished.complete(true);
  }

  boolean isRaised() {
    return raised.isDone();
  }

  /** Waits, and says whether the request has come. */
  boolean comesWithin(Duration time) {
    return waitFor(raised, time);
  }

  private static boolean waitFor(CompletableFuture<Boolean> event, Duration time) {
    try {
      return event.get(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException notYet) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
