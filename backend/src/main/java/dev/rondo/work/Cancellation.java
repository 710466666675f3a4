package dev.rondo.work;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks work to stop. Work checks it between steps and registers a way to end any long wait. */
public final class Cancellation {
  private static final Logger log = LoggerFactory.getLogger(Cancellation.class);

  private final CountDownLatch requested = new CountDownLatch(1);
  private final Set<Runnable> listeners = ConcurrentHashMap.newKeySet();

  /** Ends a registration. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  /** Returns at once: each listener runs on a thread of its own. */
  public void cancel() {
    requested.countDown();
    listeners.forEach(this::fire);
  }

  public boolean isCancelled() {
    return requested.getCount() == 0;
  }

  /** @throws Cancelled if a stop was asked for */
  public void check() {
    if (isCancelled()) {
      throw new Cancelled();
    }
  }

  /**
   * Runs the listener once if a stop is, or already was, asked for before the registration ends.
   */
  public Registration onCancel(Runnable listener) {
    listeners.add(listener);
    if (isCancelled()) {
      fire(listener);
    }
    return () -> listeners.remove(listener);
  }

  /** @throws Cancelled as soon as a stop is asked for */
  public void sleep(Duration duration) {
    try {
      if (requested.await(duration.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new Cancelled();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    }
  }

  private void fire(Runnable listener) {
    if (listeners.remove(listener)) {
      Thread.ofVirtual()
          .uncaughtExceptionHandler(
              (thread, error) -> log.warn("Could not stop work in progress", error))
          .start(listener);
    }
  }
}
