package dev.rondo.app.sample;

import static dev.rondo.errors.Failure.conflict;
import static java.util.Objects.requireNonNull;

import dev.rondo.access.Author;
import dev.rondo.app.Facts;
import dev.rondo.app.Services;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.formats.Fields;
import dev.rondo.http.Precondition;
import dev.rondo.secrets.Vault;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Loads {@code examples/} into a workspace: the sales database as an integration, and the snippets,
 * skills, agents and reports. It does so once, and never replaces what someone has saved or brings
 * back what they have deleted.
 */
public final class Sample {
  /** Starts the name of the database and its role. The rest is random, as servers are shared. */
  static final String PREFIX = "rondo_sample_";

  private static final String INTEGRATION = "sample";

  private static final String DATABASE = "sample_database";
  private static final String LOADED = "sample_loaded";

  /** The address that was written into the integration, and when. */
  private static final String ADDRESS = "sample_address";

  private static final String WRITTEN = "sample_written";

  private final Services services;
  private final DatabaseUrl own;
  private final String password;
  private final Facts facts;

  /** @param own Rondo's database, on whose server the sample lives */
  public Sample(Services services, DatabaseUrl own, Vault vault) {
    this.services = services;
    this.own = own;
    this.password = HexFormat.of().formatHex(vault.derive("sample role"));
    this.facts = new Facts(services.db());
  }

  public void load() throws IOException {
    if (facts.find(LOADED).isPresent()) {
      return;
    }
    try (Connection turn = SampleDatabase.connect(own)) {
      SampleDatabase.execute(turn, "select pg_advisory_lock(hashtext('rondo sample'))");
      if (facts.find(LOADED).isEmpty()) {
        addDatabase();
        addMissing(
            "snippets", (id, text) -> services.snippets().put(id, text, null, Precondition.NONE));
        addMissing("skills", (id, text) -> services.skills().save(text, Author.RONDO));
        addMissing("agents", services.agents()::addExample);
        addMissing(
            "reports", (id, text) -> services.reports().save(id, text, null, Precondition.NONE));
        facts.set(LOADED, "true");
      }
    } catch (SQLException e) {
      throw conflict(
          "cannot load the sample: %s",
          String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  /** Follows the embedded server to a new port, unless an admin has changed the integration. */
  public void followServer() {
    facts.find(DATABASE).map(this::url).ifPresent(url -> {
      boolean moved =
          facts.find(ADDRESS).filter(last -> !last.equals(url.jdbc())).isPresent();
      if (moved && lastWrite().equals(facts.find(WRITTEN))) {
        writeIntegration(url);
      }
    });
  }

  private void addDatabase() throws IOException, SQLException {
    if (lastWrite().isPresent() && facts.find(DATABASE).isEmpty()) {
      throw conflict(
          "an integration is already named \"%s\". Delete it, or leave out --sample.", INTEGRATION);
    }
    DatabaseUrl url = url(facts
        .find(DATABASE)
        .orElseGet(() -> PREFIX + HexFormat.of().formatHex(Vault.randomBytes(4))));
    SampleDatabase.requireRights(own);
    facts.set(DATABASE, url.database());
    SampleDatabase.create(own, url, requireNonNull(Examples.in("data").get("sales")));
    if (lastWrite().isEmpty()) {
      writeIntegration(url);
    }
  }

  /** @param kind names both a folder of the examples and the table that holds its ids */
  private void addMissing(String kind, BiConsumer<String, String> save) throws IOException {
    Examples.in(kind).forEach((id, source) -> {
      if (!services.db().exists("select from " + kind + " where id = $1", id)) {
        save.accept(id, source);
      }
    });
  }

  private void writeIntegration(DatabaseUrl url) {
    Fields settings = new Fields(Map.of(
        "type", "database",
        "name", "Sample sales data",
        "url", url.jdbc(),
        "user", url.user(),
        "password", url.password()));
    services.integrations().put(INTEGRATION, settings, Precondition.NONE);
    facts.set(WRITTEN, lastWrite().orElse(""));
    facts.set(ADDRESS, url.jdbc());
  }

  private Optional<String> lastWrite() {
    return services
        .db()
        .first(
            "select extract(epoch from updated_at)::text from integrations where id = $1",
            row -> row.getString(0),
            INTEGRATION);
  }

  private DatabaseUrl url(String name) {
    return own.with(name, name, password);
  }
}
