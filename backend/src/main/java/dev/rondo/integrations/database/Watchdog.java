package dev.rondo.integrations.database;

import static dev.rondo.errors.Failure.remoteUnavailable;

import dev.rondo.work.Cancellation;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stops a query on the server when its time is up or its run is cancelled. */
final class Watchdog implements AutoCloseable {
  private static final int REQUESTS = 4;
  private static final Duration GRACE = Duration.ofMillis(500);
  private static final Logger log = LoggerFactory.getLogger(Watchdog.class);

  private final Dialect dialect;
  private final ConnectionPool.Loan loan;
  private final Duration timeout;
  private final Cancellation cancellation;
  private final Cancellation.Registration registration;
  private final CompletableFuture<Boolean> timer = new CompletableFuture<>();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean timedOut;

  @SuppressWarnings("FutureReturnValueIgnored") // The timer only starts a thread.
  Watchdog(Dialect dialect, ConnectionPool.Loan loan, Duration timeout, Cancellation cancellation) {
    this.dialect = dialect;
    this.loan = loan;
    this.timeout = timeout;
    this.cancellation = cancellation;
    timer.completeOnTimeout(true, timeout.toMillis(), TimeUnit.MILLISECONDS).thenAccept(expired -> {
      if (expired) {
        timedOut = true;
        Thread.startVirtualThread(this::stop);
      }
    });
    this.registration = cancellation.onCancel(this::stop);
  }

  /** Throws the reason for stopping, if there is one. */
  void check() {
    cancellation.check();
    if (timedOut) {
      throw remoteUnavailable(
          "the query was stopped after %d s. Make it faster, or raise the block's timeout_s.",
          timeout.toSeconds());
    }
  }

  /**
   * Gives up on a result that is still arriving, which a driver would otherwise read to its end.
   */
  void abandon() {
    requestStop();
    loan.abort();
  }

  @Override
  public void close() {
    timer.complete(false);
    registration.close();
    synchronized (this) {
      finished.countDown();
    }
  }

  /** A request that arrives before its statement is lost, so it is repeated. */
  private void stop() {
    synchronized (this) {
      if (finished.getCount() == 0) {
        return;
      }
      loan.spoil();
    }
    try {
      for (int request = 0; request < REQUESTS; request++) {
        requestStop();
        if (finished.await(GRACE.toMillis(), TimeUnit.MILLISECONDS)) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    loan.abort();
  }

  private void requestStop() {
    try {
      dialect.cancel(loan.connection());
    } catch (SQLException e) {
      log.debug("Could not ask the database to stop a query", e);
    }
  }
}
