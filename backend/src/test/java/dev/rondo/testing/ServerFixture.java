package dev.rondo.testing;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Gives each test class a server of its own. Classes that extend it must run one at a time. */
public abstract class ServerFixture {
  protected static TestServer server;

  /** Signed in as the server's admin. */
  protected static Client admin;

  @BeforeAll
  protected static void startServer() {
    server = TestServer.start();
    admin = server.admin();
  }

  @AfterAll
  protected static void stopServer() {
    server.close();
  }
}
