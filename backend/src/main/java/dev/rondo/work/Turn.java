package dev.rondo.work;

import static dev.rondo.errors.Failure.remoteUnavailable;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Renders and messages that grow large take turns, so that together they fit the heap as each does
 * alone. Small renders never wait.
 */
public final class Turn {
  private static final long HEAP_FOR_ONE = 256L << 20;
  private static final Duration MAX_WAIT = Duration.ofMinutes(10);
  private static final Semaphore ROOM =
      new Semaphore(Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_FOR_ONE, 1, 1024), true);
  private static final ThreadLocal<Turn> CURRENT = new ThreadLocal<>();

  private boolean taken;

  private Turn() {}

  /** A turn that a render within the work takes lasts until the outermost such work ends. */
  public static <T extends @Nullable Object> T spanning(Supplier<T> work) {
    if (CURRENT.get() != null) {
      return work.get();
    }
    Turn turn = new Turn();
    CURRENT.set(turn);
    try {
      return work.get();
    } finally {
      CURRENT.remove();
      if (turn.taken) {
        ROOM.release();
      }
    }
  }

  public static void span(Runnable work) {
    Turn.<@Nullable Void>spanning(() -> {
      work.run();
      return null;
    });
  }

  /** Waits for a turn, unless this thread has one. */
  public static void take() {
    Turn turn = CURRENT.get();
    if (turn == null || turn.taken) {
      return;
    }
    try {
      turn.taken = ROOM.tryAcquire(MAX_WAIT.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    if (!turn.taken) {
      throw remoteUnavailable(
          "the server is busy with other large templates. Try again, or give it more memory.");
    }
  }
}
