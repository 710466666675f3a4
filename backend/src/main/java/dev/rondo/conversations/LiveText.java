package dev.rondo.conversations;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells listeners what the model has written so far, a few times a second. Each message holds the
 * whole text, so a listener that joins late or misses one loses nothing.
 */
final class LiveText {
  private static final Duration PACE = Duration.ofMillis(60);

  private record Written(int after, String text) {}

  private final Announcer announcer;
  private final AtomicBoolean due = new AtomicBoolean();
  private volatile Written written = new Written(0, "");

  LiveText(Announcer announcer) {
    this.announcer = announcer;
  }

  /** @param after the number of messages that come before the one now being written */
  void begin(int after) {
    written = new Written(after, "");
  }

  void accept(CharSequence textSoFar) {
    written = new Written(written.after(), textSoFar.toString());
    if (due.compareAndSet(false, true)) {
      Thread.startVirtualThread(() -> {
        LockSupport.parkNanos(PACE.toNanos());
        due.set(false);
        Written latest = written;
        announcer.text(latest.after(), latest.text());
      });
    }
  }

  /** The text of a turn that was broken off, and so never followed these messages. */
  String unfinished(int messages) {
    return written.after() == messages ? written.text() : "";
  }
}
