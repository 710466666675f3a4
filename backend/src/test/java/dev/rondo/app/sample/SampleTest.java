package dev.rondo.app.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.app.Facts;
import dev.rondo.app.Services;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.db.Migrations;
import dev.rondo.deliveries.Backoff;
import dev.rondo.http.Precondition;
import dev.rondo.secrets.Vault;
import dev.rondo.testing.TestPostgres;
import java.io.IOException;
import java.time.Clock;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static final Vault VAULT = new Vault("k".repeat(32));

  private Services services;

  @AfterEach
  void close() {
    services.close();
  }

  @Test
  void itsRoleReadsTheSampleAndNothingOfRondos() throws IOException {
    DatabaseUrl own = ownedBy("createdb createrole");
    String neighbour = own.database() + "_backup";
    TestPostgres.execute(own, "create role %s login password 'p'".formatted(neighbour));
    sample(own).load();

    String name = new Facts(services.db()).find("sample_database").orElseThrow();
    DatabaseUrl reader =
        own.with(name, name, HexFormat.of().formatHex(VAULT.derive("sample role")));
    TestPostgres.execute(
        reader, "select from deals, customers, owners, regions, daily_usage limit 1");
    for (String statement : List.of(
        "delete from deals",
        "create table mine ()",
        "select pg_read_file('PG_VERSION')",
        "set role " + own.user())) {
      assertThatThrownBy(() -> TestPostgres.execute(reader, statement))
          .hasMessageContaining("permission denied");
    }
    assertThatThrownBy(
            () -> TestPostgres.connect(own.with(own.database(), name, reader.password())))
        .hasMessageContaining("permission denied for database");
    TestPostgres.execute(own.with(own.database(), neighbour, "p"), "select 1");
  }

  @Test
  void saysWhichRightsAreMissing() {
    Sample sample = sample(ownedBy("createdb"));
    assertThatThrownBy(sample::load).hasMessageContaining("Grant it CREATEDB and CREATEROLE");
    assertThat(services.db().exists("select from workspace_facts")).isFalse();
  }

  @Test
  void loadsOnceAndKeepsWhatPeopleSaved() throws IOException {
    Sample sample = sample(TestPostgres.migratedDatabase());
    String mine = "{name: Mine, blocks: [{name: a, type: parameter, value: 1}]}";
    services.reports().save("usage-check", mine, null, Precondition.NONE);
    sample.load();
    services.db().update("delete from reports where id = 'owner-digest'");
    sample.load();
    assertThat(reportNames())
        .containsExactly("Anomaly investigation", "Customer brief", "Mine", "Weekly pipeline");
  }

  @Test
  void finishesAnInterruptedLoad() throws IOException {
    DatabaseUrl own = TestPostgres.migratedDatabase();
    Sample sample = sample(own);
    TestPostgres.execute(own, "alter table reports add constraint stop check (id < 'p')");
    assertThatThrownBy(sample::load).hasMessageContaining("stop");
    TestPostgres.execute(own, "alter table reports drop constraint stop");
    sample.load();
    assertThat(reportNames()).hasSize(5);
    assertThat(services.db().exists("select from versions where version > 1")).isFalse();
  }

  private Sample sample(DatabaseUrl url) {
    services = new Services(url, VAULT, Clock.systemUTC(), null, "", new Backoff());
    return new Sample(services, url, VAULT);
  }

  private List<String> reportNames() {
    return services.db().list("select name from reports order by name", row -> row.getString(0));
  }

  /** A database as a host would give it: owned by a role that is no superuser. */
  private static DatabaseUrl ownedBy(String rights) {
    DatabaseUrl admin = TestPostgres.emptyDatabase();
    String owner = admin.database() + "_owner";
    TestPostgres.execute(
        admin,
        "create role %s login password 'p' %s".formatted(owner, rights),
        "alter database %s owner to %s".formatted(admin.database(), owner));
    DatabaseUrl own = admin.with(admin.database(), owner, "p");
    Migrations.apply(own);
    return own;
  }
}
