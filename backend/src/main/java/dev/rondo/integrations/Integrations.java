package dev.rondo.integrations;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.notFound;

import dev.rondo.access.Resource;
import dev.rondo.db.Columns;
import dev.rondo.db.Database;
import dev.rondo.db.Sql;
import dev.rondo.errors.Spelling;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.http.Page;
import dev.rondo.http.Paging;
import dev.rondo.http.Precondition;
import dev.rondo.secrets.Vault;
import io.vertx.sqlclient.Row;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The configured services. All their settings are stored encrypted, and one client serves each. */
public final class Integrations implements Clients, AutoCloseable {
  private static final int MAX_NAME = 200;

  private record Stored(
      String id, String type, String name, int version, Instant updatedAt, String sealed) {
    static Stored from(Row row) {
      return new Stored(
          row.getString("id"),
          row.getString("type"),
          row.getString("name"),
          row.getInteger("version"),
          Columns.instant(row, "updated_at"),
          row.getString("sealed_settings"));
    }
  }

  private record Draft(
      IntegrationType<?> type, String name, Map<String, @Nullable Object> settings) {
    IntegrationClient connect() {
      return type.connect(new Fields(settings));
    }
  }

  private record Open(String sealed, IntegrationClient client) {}

  private final Database db;
  private final Vault vault;
  private final Clock clock;
  private final Map<String, IntegrationType<?>> types = new LinkedHashMap<>();
  private final Map<String, Open> open = new ConcurrentHashMap<>();

  public Integrations(Database db, Vault vault, Clock clock, List<IntegrationType<?>> types) {
    this.db = db;
    this.vault = vault;
    this.clock = clock;
    types.forEach(type -> this.types.put(type.name(), type));
  }

  @Override
  public <C extends IntegrationClient> C client(String id, Class<C> kind) {
    Stored stored = find(db, id).orElseThrow(() -> {
      String hint =
          Spelling.didYouMean(id, db.list("select id from integrations", row -> row.getString(0)));
      return notFound(
          "no integration is named \"%s\".%s",
          id, hint.isEmpty() ? " An admin can add it under Settings, Integrations." : hint);
    });
    return clientOf(stored, kind);
  }

  /** Every integration of these types, by id, in one query. */
  public <C extends IntegrationClient> List<Connected<C>> connected(
      List<String> typeNames, Class<C> kind) {
    return ofTypes(db, typeNames).stream()
        .map(stored ->
            new Connected<>(stored.id(), stored.name(), stored.type(), clientOf(stored, kind)))
        .toList();
  }

  private <C extends IntegrationClient> C clientOf(Stored stored, Class<C> kind) {
    String id = stored.id();
    IntegrationClient client = open.compute(id, (key, current) -> {
          if (current != null && current.sealed().equals(stored.sealed())) {
            return current;
          }
          Open fresh =
              new Open(stored.sealed(), type(stored.type()).connect(new Fields(settings(stored))));
          if (current != null) {
            current.client().close();
          }
          return fresh;
        })
        .client();
    if (!kind.isInstance(client)) {
      throw badInput(
          "the integration \"%s\" is of type %s, which cannot be used here.", id, stored.type());
    }
    return kind.cast(client);
  }

  /**
   * Creates or replaces one.
   *
   * @param body {@code type}, {@code name} and the settings. A secret that is left out is kept.
   */
  public void put(String id, Fields body, Precondition precondition) {
    db.transact(tx -> {
      tx.update("lock table integrations in share row exclusive mode");
      Optional<Stored> current = find(tx, id);
      int version = current.map(Stored::version).orElse(0);
      precondition.check(resource(id), version);
      Draft draft = draft(id, body, current);
      draft.connect().close();
      tx.update(
          """
          insert into integrations (id, type, name, version, sealed_settings, updated_at) values ($1, $2, $3, $4, $5, $6)
          on conflict (id) do update set type = $2, name = $3, version = $4, sealed_settings = $5, updated_at = $6""",
          id,
          draft.type().name(),
          draft.name(),
          version + 1,
          vault.seal(resource(id).toString(), Json.write(draft.settings())),
          clock.instant());
      for (String flag : draft.type().exclusiveFlags()) {
        if (new Fields(draft.settings()).flag(flag, false)) {
          clearOnOthers(tx, id, flag);
        }
      }
    });
  }

  private void clearOnOthers(Sql tx, String id, String flag) {
    List<String> rivals = types.values().stream()
        .filter(type -> type.exclusiveFlags().contains(flag))
        .map(IntegrationType::name)
        .toList();
    for (Stored other : ofTypes(tx, rivals)) {
      Map<String, @Nullable Object> settings = new LinkedHashMap<>(settings(other));
      if (!other.id().equals(id) && new Fields(settings).flag(flag, false)) {
        settings.put(flag, false);
        tx.update(
            "update integrations set version = version + 1, sealed_settings = $2, updated_at = $3 where id = $1",
            other.id(),
            vault.seal(resource(other.id()).toString(), Json.write(settings)),
            clock.instant());
      }
    }
  }

  @Override
  public void close() {
    open.values().forEach(entry -> entry.client().close());
  }

  Collection<IntegrationType<?>> types() {
    return types.values();
  }

  Integration get(String id) {
    return describe(require(id));
  }

  Page<Integration> list(Paging paging) {
    List<Stored> rows = db.list(
        "select * from integrations where id > $1 order by id limit $2",
        Stored::from,
        paging.after(),
        paging.fetch());
    return paging.page(rows, Stored::id).map(this::describe);
  }

  /**
   * A client of its own for a test, from the stored settings or from a body as for {@link #put}.
   */
  IntegrationClient trial(String id, Fields body) {
    if (body.values().isEmpty()) {
      Stored stored = require(id);
      return type(stored.type()).connect(new Fields(settings(stored)));
    }
    return draft(id, body, find(db, id)).connect();
  }

  void delete(String id) {
    db.update("delete from integrations where id = $1", require(id).id());
    Open gone = open.remove(id);
    if (gone != null) {
      gone.client().close();
    }
  }

  private Draft draft(String id, Fields body, Optional<Stored> current) {
    IntegrationType<?> type = type(body.text("type"));
    String name = body.optionalText("name").filter(text -> !text.isBlank()).isPresent()
        ? body.text("name", MAX_NAME).strip()
        : id;
    Map<String, @Nullable Object> kept = current
        .filter(stored -> stored.type().equals(type.name()))
        .map(this::settings)
        .orElse(Map.of());
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    for (IntegrationField field : type.fields()) {
      body.ignore(field.name());
      if (body.values().containsKey(field.name())) {
        settings.put(field.name(), body.value(field.name()));
      }
    }
    body.ignore("id", "version", "updated_at", "secrets_set").refuseUnknown();
    Map<String, @Nullable Object> complete = new LinkedHashMap<>(type.separateSecrets(settings));
    for (IntegrationField field : type.fields()) {
      if (field.holdsSecret() && !complete.containsKey(field.name())) {
        complete.put(field.name(), kept.get(field.name()));
      }
    }
    complete
        .values()
        .removeIf(value -> value == null || value.equals("") || value.equals(Map.of()));
    return new Draft(type, name, complete);
  }

  private Integration describe(Stored stored) {
    Map<String, @Nullable Object> settings = new LinkedHashMap<>(settings(stored));
    List<String> secrets = new ArrayList<>();
    for (IntegrationField field : type(stored.type()).fields()) {
      if (field.holdsSecret() && settings.remove(field.name()) != null) {
        secrets.add(field.name());
      }
    }
    return new Integration(
        stored.id(),
        stored.type(),
        stored.name(),
        stored.version(),
        stored.updatedAt(),
        settings,
        secrets);
  }

  private Map<String, @Nullable Object> settings(Stored stored) {
    return Fields.of(
            Json.parse(vault.open(resource(stored.id()).toString(), stored.sealed())),
            "the settings")
        .values();
  }

  private IntegrationType<?> type(String name) {
    IntegrationType<?> type = types.get(name);
    if (type == null) {
      throw badInput(
          "there is no integration type \"%s\". The types are %s.",
          name, String.join(", ", types.keySet()));
    }
    return type;
  }

  private Stored require(String id) {
    return find(db, id).orElseThrow(resource(id)::missing);
  }

  private static Optional<Stored> find(Sql sql, String id) {
    return sql.first("select * from integrations where id = $1", Stored::from, id);
  }

  private static List<Stored> ofTypes(Sql sql, List<String> typeNames) {
    return sql.list(
        "select * from integrations where type = any($1) order by id collate \"C\"",
        Stored::from,
        (Object) typeNames.toArray(String[]::new));
  }

  private static Resource resource(String id) {
    return new Resource("integration", id);
  }
}
