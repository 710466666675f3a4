package dev.rondo.db;

import io.vertx.core.Vertx;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Transaction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rondo's own PostgreSQL database. */
public final class Database extends Statements implements AutoCloseable {
  private static final int CONNECTIONS = 16;

  private final Pool pool;

  private Database(Pool pool) {
    super(pool);
    this.pool = pool;
  }

  /** Makes a pool, which connects when it is first used. */
  public static Database open(Vertx vertx, DatabaseUrl url) {
    return new Database(PgBuilder.pool()
        .with(new PoolOptions().setMaxSize(CONNECTIONS))
        .connectingTo(options(url))
        .using(vertx)
        .build());
  }

  /** Commits what the work did when it returns, and rolls it back when it throws. */
  public <T extends @Nullable Object> T inTransaction(Function<Sql, T> work) {
    SqlConnection connection = await(pool.getConnection());
    try {
      Transaction transaction = await(connection.begin());
      T result;
      try {
        result = work.apply(new Statements(connection));
      } catch (RuntimeException | Error e) {
        transaction.rollback().otherwiseEmpty().await();
        throw e;
      }
      await(transaction.commit());
      return result;
    } finally {
      connection.close();
    }
  }

  /** {@link #inTransaction} for work that gives nothing back. */
  public void transact(Consumer<Sql> work) {
    inTransaction(tx -> {
      work.accept(tx);
      return true;
    });
  }

  @Override
  public void close() {
    pool.close().await();
  }

  /** {@code sslmode} and {@code sslrootcert} mean what they mean to psql. */
  private static PgConnectOptions options(DatabaseUrl url) {
    SslMode mode = SslMode.of(url.options().getOrDefault("sslmode", "prefer"));
    ClientSSLOptions tls = new ClientSSLOptions()
        .setTrustAll(mode != SslMode.VERIFY_CA && mode != SslMode.VERIFY_FULL)
        .setHostnameVerificationAlgorithm(mode == SslMode.VERIFY_FULL ? "HTTPS" : "");
    String certificate = url.options().get("sslrootcert");
    if (certificate != null) {
      tls.setTrustOptions(new PemTrustOptions().addCertPath(certificate));
    }
    return new PgConnectOptions()
        .setHost(url.host().replaceAll("[\\[\\]]", ""))
        .setPort(url.port())
        .setDatabase(url.database())
        .setUser(url.user())
        .setPassword(url.password())
        .setSslMode(mode)
        .setSslOptions(tls)
        .setCachePreparedStatements(true)
        .addProperty("application_name", "rondo");
  }
}
