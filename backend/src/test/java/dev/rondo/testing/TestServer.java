package dev.rondo.testing;

import dev.rondo.app.Node;
import dev.rondo.app.Services;
import dev.rondo.app.sample.Sample;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.deliveries.Backoff;
import dev.rondo.secrets.Vault;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Map;

/** A whole Rondo on a free loopback port, over a database of its own. Retries do not wait. */
public final class TestServer implements AutoCloseable {
  public static final String ADMIN_EMAIL = "admin@example.com";
  public static final String PASSWORD = "correct horse battery";

  private static final Vault VAULT = new Vault("a key for tests, long enough to be accepted");

  private final TestClock clock = new TestClock();
  private final DatabaseUrl database;
  private final Services services;
  private final Node node;
  private Client admin;

  private TestServer(DatabaseUrl database, String allowHosts) {
    this.database = database;
    services = new Services(
        database,
        VAULT,
        clock.withZone(ZoneOffset.UTC),
        null,
        allowHosts,
        new Backoff((cancellation, wait) -> cancellation.check()));
    node = Node.start(services, "127.0.0.1", 0);
  }

  /** With an admin, and with loopback allowed for API blocks. */
  public static TestServer start() {
    return over(TestPostgres.migratedDatabase());
  }

  /** A server over a database that another may be using, or have used. */
  public static TestServer over(DatabaseUrl database) {
    TestServer server = new TestServer(database, "127.0.0.1");
    server.services.setup().ensureAdmin(ADMIN_EMAIL, PASSWORD);
    return server;
  }

  /** As on a first start: no user, and no private host allowed. */
  public static TestServer empty() {
    return new TestServer(TestPostgres.migratedDatabase(), "");
  }

  public String url() {
    return "http://127.0.0.1:" + node.port();
  }

  public Services services() {
    return services;
  }

  public DatabaseUrl database() {
    return database;
  }

  public TestClock clock() {
    return clock;
  }

  public Client stranger() {
    return new Client(url());
  }

  public synchronized Client admin() {
    if (admin == null) {
      admin = stranger().login(ADMIN_EMAIL, PASSWORD);
    }
    return admin;
  }

  /** Adds {@code <name>@example.com} and signs them in. */
  public Client addUser(String name, String role) {
    String email = name + "@example.com";
    admin()
        .post("/users", Map.of("email", email, "name", name, "password", PASSWORD, "role", role))
        .json();
    return stranger().login(email, PASSWORD);
  }

  /** Makes a new PostgreSQL database with these statements, and adds it as an integration. */
  public DatabaseUrl addDatabase(String id, boolean writable, String... statements) {
    DatabaseUrl url = TestPostgres.emptyDatabase();
    TestPostgres.execute(url, statements);
    admin()
        .put(
            "/integrations/" + id,
            Map.of(
                "type",
                "database",
                "url",
                url.jdbc(),
                "user",
                url.user(),
                "password",
                url.password(),
                "writable",
                writable))
        .json();
    return url;
  }

  /** Adds the sample database and the examples. */
  public void loadSample() throws IOException {
    new Sample(services, database, VAULT).load();
  }

  @Override
  public void close() {
    node.close();
    services.close();
  }
}
