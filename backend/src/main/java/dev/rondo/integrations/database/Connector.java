package dev.rondo.integrations.database;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Opens the pool's connections and remembers its last failure. HikariCP's own data source would
 * also impose the pool's short wait as the login timeout of every driver in the JVM.
 */
final class Connector implements DataSource {
  private final Driver driver;
  private final String url;
  private final Properties options;
  private volatile @Nullable SQLException lastFailure;

  Connector(Driver driver, String url, Properties options) {
    this.driver = driver;
    this.url = url;
    this.options = options;
  }

  /** Each failed attempt gives another exception, so a caller can tell a new one from an old. */
  @Nullable
  SQLException lastFailure() {
    return lastFailure;
  }

  @Override
  public Connection getConnection() throws SQLException {
    try {
      Connection connection = driver.connect(url, options);
      if (connection == null) {
        throw new SQLException("the driver does not accept the URL");
      }
      return connection;
    } catch (SQLException e) {
      lastFailure = e;
      throw e;
    }
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    throw new SQLFeatureNotSupportedException();
  }

  /** The options hold the timeouts. */
  @Override
  public void setLoginTimeout(int seconds) {}

  @Override
  public int getLoginTimeout() {
    return 0;
  }

  @Override
  public void setLogWriter(PrintWriter writer) {}

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return null;
  }

  @Override
  public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return driver.getParentLogger();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    throw new SQLFeatureNotSupportedException();
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return false;
  }
}
