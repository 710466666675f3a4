package dev.rondo.integrations.database;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.remoteUnavailable;

import com.zaxxer.hikari.HikariDataSource;
import dev.rondo.errors.Failure;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connections to one database. HikariCP alone cannot tell a busy pool from a dead server, so
 * callers first queue for a permit, without limit; with one in hand, any wait is the server's.
 */
final class ConnectionPool {
  static final int SIZE = 10;

  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration VALIDATION = Duration.ofSeconds(3);
  private static final Duration IDLE = Duration.ofMinutes(5);
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Logger log = LoggerFactory.getLogger(ConnectionPool.class);

  private final Semaphore permits = new Semaphore(SIZE, true);
  private final Dialect dialect;
  private final DatabaseAddress address;
  private final Connector connector;
  private @Nullable HikariDataSource source;
  private int users;
  private boolean closed;

  ConnectionPool(Dialect dialect, DatabaseAddress address, Properties options) {
    this.dialect = dialect;
    this.address = address;
    this.connector = new Connector(dialect.driver(), dialect.url(address), options);
  }

  /** A borrowed connection. It is closed for good unless it is marked clean. */
  final class Loan implements AutoCloseable {
    private final HikariDataSource lender;
    private final Connection pooled;
    private final Connection connection;
    private volatile boolean clean;
    private volatile boolean spoiled;

    private Loan(HikariDataSource lender, Connection pooled) throws SQLException {
      this.lender = lender;
      this.pooled = pooled;
      this.connection = pooled.unwrap(Connection.class);
    }

    /** The driver's own, so that a late cancel can never reach another borrower's query. */
    Connection connection() {
      return connection;
    }

    void markClean() {
      clean = true;
    }

    /** Keeps it from being lent again, clean or not. */
    void spoil() {
      spoiled = true;
    }

    /** Cuts the connection without waiting for the server. Any thread may call this. */
    void abort() {
      spoil();
      try {
        connection.abort(Runnable::run);
      } catch (SQLException e) {
        log.debug("Could not abort a connection to {}", address, e);
      }
    }

    @Override
    public void close() {
      try {
        if (clean && !spoiled) {
          pooled.close();
        } else {
          lender.evictConnection(pooled);
        }
      } catch (SQLException e) {
        log.debug("Could not return a connection to {}", address, e);
      } finally {
        permits.release();
        leave();
      }
    }
  }

  DatabaseAddress address() {
    return address;
  }

  /** @throws Failure with advice, when the server is out of reach or refuses */
  Loan borrow(Cancellation cancellation) {
    awaitPermit(cancellation);
    try {
      return connect(enter(), cancellation);
    } catch (RuntimeException e) {
      permits.release();
      leave();
      throw e;
    }
  }

  /** A caller that got the client just before this is still served. */
  synchronized void close() {
    closed = true;
    if (users == 0 && source != null) {
      Thread.startVirtualThread(source::close);
      source = null;
    }
  }

  private void awaitPermit(Cancellation cancellation) {
    try {
      do {
        cancellation.check();
      } while (!permits.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    }
  }

  /**
   * While others hold connections it waits for theirs, as a server may allow fewer than the pool.
   */
  @SuppressWarnings("ReferenceEquality") // An exception's identity names the attempt.
  private Loan connect(HikariDataSource lender, Cancellation cancellation) {
    SQLException earlier = connector.lastFailure();
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        return new Loan(lender, lender.getConnection());
      } catch (SQLTransientConnectionException notYet) {
        cancellation.check();
        SQLException failure = connector.lastFailure();
        if (lender.getHikariPoolMXBean().getActiveConnections() > 0) {
          earlier = failure;
          deadline = System.nanoTime() + PATIENCE.toNanos();
        } else if (failure != null && failure != earlier) {
          throw explain(failure);
        } else if (System.nanoTime() - deadline > 0) {
          throw explain(notYet);
        }
      } catch (SQLException e) {
        throw explain(e);
      }
    }
  }

  private Failure explain(SQLException error) {
    Throwable cause = error;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String state = Objects.toString(error.getSQLState(), "");
    String reason = cause instanceof UnknownHostException
        ? "no such host is known."
        : Complaint.sentence(
            cause instanceof SQLException refusal
                ? dialect.complaint(refusal, "").message()
                : Objects.toString(cause.getMessage(), "it does not answer"));
    if (state.startsWith("28")
        || state.startsWith("3D")
        || state.startsWith("42")
        || state.equals("08004")) {
      return badInput(
          "the database %s refused the connection: %s Check the integration's user, password and"
              + " database name.",
          address, reason);
    }
    return remoteUnavailable(
        "cannot connect to the database %s: %s Check the host and port, and that the server is"
            + " running and accepts connections from Rondo's machine.",
        address, reason);
  }

  private synchronized HikariDataSource enter() {
    users++;
    if (source == null) {
      source = new HikariDataSource();
      source.setPoolName("database " + address);
      source.setDataSource(connector);
      source.setAutoCommit(false);
      source.setMaximumPoolSize(SIZE);
      source.setMinimumIdle(0);
      source.setIdleTimeout(IDLE.toMillis());
      source.setConnectionTimeout(POLL.toMillis());
      source.setValidationTimeout(VALIDATION.toMillis());
      source.setInitializationFailTimeout(-1);
    }
    return source;
  }

  private synchronized void leave() {
    users--;
    if (closed) {
      close();
    }
  }
}
