package dev.rondo.budgets;

import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * This node's calls that wait for room in a scope, in order of arrival. Only the first in each line
 * asks the database, so a thousand waiting calls load it like one.
 */
final class Lines {
  private final Map<String, CompletableFuture<Boolean>> lastInLine = new ConcurrentHashMap<>();

  /** The front of a line, until it is closed. */
  interface Front extends AutoCloseable {
    @Override
    void close();
  }

  boolean exists(String scope) {
    return lastInLine.containsKey(scope);
  }

  /** @throws Cancelled if a stop is asked for while others are still ahead */
  Front awaitFront(String scope, Cancellation cancellation) {
    CompletableFuture<Boolean> left = new CompletableFuture<>();
    CompletableFuture<Boolean> ahead = Objects.requireNonNullElse(
        lastInLine.put(scope, left), CompletableFuture.completedFuture(true));
    Front front = () -> {
      var unused = ahead.thenRun(() -> {
        lastInLine.remove(scope, left);
        // On a thread of its own, since a long line that gave up would otherwise unwind on one
        // stack.
        Thread.startVirtualThread(() -> left.complete(true));
      });
    };
    CompletableFuture<Boolean> reached = ahead.copy();
    try (Cancellation.Registration unusedRegistration =
        cancellation.onCancel(() -> reached.complete(false))) {
      if (!reached.join()) {
        front.close();
        throw new Cancelled();
      }
    }
    return front;
  }
}
