package dev.rondo.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.testing.Answer;
import dev.rondo.testing.BridgeClient;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.TestServer;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SharingTest extends ServerFixture {
  private static final String REPORT =
      "{name: Private, webhook: true, blocks: [{name: n, type: parameter, value: 1}]}";

  private static Client owner;
  private static Client colleague;
  private static Client viewer;

  private String id;
  private String run;

  @BeforeAll
  static void start() {
    owner = server.addUser("owner", "editor");
    colleague = server.addUser("colleague", "editor");
    viewer = server.addUser("viewer", "viewer");
  }

  @BeforeEach
  void addReport() {
    id = UUID.randomUUID().toString();
    owner.putReport(id, REPORT).json();
    run = owner.start(id, Map.of());
    owner.awaitEnd(run);
  }

  @Test
  void aGroupIsNotReplacedByOneThatMustBeNew() {
    Client creating = admin.with("If-None-Match", "*");
    creating.put("/groups/first", Map.of("name", "First")).json();

    assertThat(creating.put("/groups/first", Map.of("name", "Second")).error(412))
        .contains("already exists");
    admin
        .with("If-Match", "\"1\"")
        .put("/groups/first", Map.of("name", "Second"))
        .error(412);
    admin.with("If-Match", "*").put("/groups/absent", Map.of("name", "Second")).error(412);
    assertThat(admin.get("/groups/first").json().get("name").asText()).isEqualTo("First");
  }

  @Test
  void aNewReportIsItsAuthorsAndTheAdmins() {
    for (String path : readablePaths()) {
      assertThat(owner.get(path).status()).as(path).isEqualTo(200);
      assertThat(admin.get(path).status()).as(path).isEqualTo(200);
      assertThat(colleague.get(path).status()).as(path).isEqualTo(404);
      assertThat(server.stranger().get(path).status()).as(path).isEqualTo(401);
    }
    assertThat(colleague.get("/reports").text()).doesNotContain(id);
    assertThat(colleague.get("/runs").text()).doesNotContain(run);
    assertThat(owner.get("/runs").text()).contains(run);
    assertThat(changes(colleague)).containsExactly(403, 404, 404, 404, 404, 404);
  }

  @Test
  void viewingAllowsNoChangeAndHidesTheWebhook() {
    share(grant("user", "owner@example.com", "edit"), grant("everyone", "", "view"))
        .json();

    readablePaths()
        .forEach(path -> assertThat(viewer.get(path).status()).as(path).isEqualTo(200));
    assertThat(colleague.get("/reports/" + id).json().get("webhook_url").isNull())
        .isTrue();
    assertThat(owner.get("/reports/" + id).json().get("webhook_url").asText()).contains("token=");
    assertThat(changes(colleague)).containsOnly(403);
  }

  @Test
  void aViewerNeverEditsWhateverIsGranted() {
    share(grant("everyone", "", "edit")).json();

    assertThat(viewer.get("/reports/" + id).json().get("access").asText()).isEqualTo("view");
    assertThat(changes(viewer)).containsOnly(403);
    assertThat(changes(colleague)).containsExactly(200, 202, 200, 409, 409, 204);
  }

  @Test
  void aGroupsAccessFollowsItsMembers() {
    putGroup("analysts", "colleague@example.com").json();
    share(grant("user", "owner@example.com", "edit"), grant("group", "analysts", "edit"))
        .json();
    assertThat(colleague.get("/reports/" + id).json().get("access").asText()).isEqualTo("edit");

    putGroup("analysts").json();

    colleague.get("/reports/" + id).error(404);
  }

  @Test
  void theLastEditorCannotBeRemoved() {
    putGroup("keepers", "owner@example.com").json();

    assertThat(share(grant("everyone", "", "view")).error(409)).contains("last editor");
    share(grant("user", "viewer@example.com", "edit")).error(409);
    share(grant("group", "keepers", "edit")).json();
    assertThat(putGroup("keepers", "viewer@example.com").error(409)).contains(id);
    admin.delete("/groups/keepers").error(409);
    assertThat(owner.get("/reports/" + id + "/sharing").json().findValuesAsText("id"))
        .containsExactly("keepers");
  }

  @Test
  void aReportThatReusesAnIdInheritsNothing() {
    share(grant("everyone", "", "edit")).json();
    owner.delete("/reports/" + id);

    assertThat(owner.putReport(id, REPORT).json().get("version").asInt()).isEqualTo(1);
    colleague.get("/reports/" + id).error(404);
    owner.get("/runs/" + run).error(404);
  }

  @Test
  void aRunOfAnUnsavedReportIsItsStarters() {
    String own = owner.post("/runs", Map.of("source", REPORT)).json().get("id").asText();

    assertThat(owner.awaitEnd(own).get("status").asText()).isEqualTo("succeeded");
    colleague.get("/runs/" + own).error(404);
    assertThat(colleague.get("/runs").text()).doesNotContain(own);
  }

  @Test
  void aDemotedEditorOnlyViewsTheirUnsavedRuns() {
    Client demoted = server.addUser("demoted", "editor");
    String own =
        demoted.post("/runs", Map.of("source", REPORT)).json().get("id").asText();
    admin.send("PATCH", "/users/demoted@example.com", Map.of("role", "viewer")).json();

    assertThat(demoted.awaitEnd(own).get("access").asText()).isEqualTo("view");
  }

  @Test
  void theKeyOfAnUnsavedRunIsItsStartersOwn() {
    Function<Client, String> start = client -> client
        .with("Idempotency-Key", id)
        .post("/runs", Map.of("source", REPORT))
        .json()
        .get("id")
        .asText();

    assertThat(start.apply(owner))
        .isEqualTo(start.apply(owner))
        .isNotEqualTo(start.apply(colleague));
    assertThat(owner
            .with("Idempotency-Key", "k".repeat(256))
            .post("/runs", Map.of("source", REPORT))
            .error(400))
        .contains("longer than 255");
  }

  @Test
  void registeringAgainDoesNotHideAClientFromTheRecheck() {
    share(
            grant("user", "owner@example.com", "edit"),
            grant("user", "colleague@example.com", "view"))
        .json();
    try (BridgeClient unshared = new BridgeClient(colleague)) {
      assertThat(unshared.send("register", "run." + run)).isEqualTo("registered");
      // The moment between a change of sharing and its announcement.
      server
          .services()
          .db()
          .update("delete from grants where resource_id = $1 and access = 'view'", id);
      String answer = unshared.send("register", "run." + run);
      share(grant("user", "owner@example.com", "edit")).json();

      assertThat(answer.equals("err") ? unshared.next().getString("type") : answer)
          .isEqualTo("closed");
    }
  }

  @Test
  void theBridgeAdmitsOnlyThoseWhoMayView() {
    try (BridgeClient own = new BridgeClient(owner);
        BridgeClient other = new BridgeClient(colleague);
        BridgeClient stranger = new BridgeClient(server.stranger())) {
      assertThat(own.send("register", "run." + run)).isEqualTo("registered");
      assertThat(other.send("register", "run." + run)).isEqualTo("err");
      assertThat(stranger.send("register", "run." + run)).isEqualTo("err");
      assertThat(own.send("register", "runs.queued")).isEqualTo("err");
      assertThat(own.send("publish", "run." + run)).isEqualTo("err");
      assertThat(own.send("send", "runs.cancelled")).isEqualTo("err");
    }
  }

  @Test
  void theBridgeTakesTheCookieOnlyFromOurOwnPages() {
    Answer session = server
        .stranger()
        .post(
            "/auth/session", Map.of("email", "owner@example.com", "password", TestServer.PASSWORD));
    Client browser =
        server.stranger().with("Cookie", session.header("Set-Cookie").split(";", 2)[0]);

    try (BridgeClient ours = new BridgeClient(browser.with("Origin", server.url()));
        BridgeClient foreign = new BridgeClient(browser.with("Origin", "https://other.example"))) {
      assertThat(ours.send("register", "run." + run)).isEqualTo("registered");
      assertThat(foreign.send("register", "run." + run)).isEqualTo("err");
    }
  }

  @Test
  void theBridgeDropsAClientWhoseAccessEnds() {
    Client leaver = server.addUser("leaver", "viewer");
    share(
            grant("user", "owner@example.com", "edit"),
            grant("user", "colleague@example.com", "view"),
            grant("user", "leaver@example.com", "view"))
        .json();
    try (BridgeClient unshared = new BridgeClient(colleague);
        BridgeClient disabled = new BridgeClient(leaver)) {
      assertThat(unshared.send("register", "run." + run)).isEqualTo("registered");
      assertThat(disabled.send("register", "run." + run)).isEqualTo("registered");

      admin.send("PATCH", "/users/leaver@example.com", Map.of("disabled", true)).json();
      assertThat(disabled.next().getString("type")).isEqualTo("closed");
      share(grant("user", "owner@example.com", "edit")).json();
      assertThat(unshared.next().getString("type")).isEqualTo("closed");
    }
  }

  private List<String> readablePaths() {
    String report = "/reports/" + id;
    return List.of(
        report,
        report + "/versions",
        report + "/versions/1",
        report + "/sharing",
        "/runs?report=" + id,
        "/runs/" + run,
        "/runs/" + run + "/deliveries",
        "/runs/" + run + "/blocks/n/result.json");
  }

  private List<Integer> changes(Client client) {
    String report = "/reports/" + id;
    return Stream.of(
            client.putReport(id, REPORT),
            client.post(report + "/runs", null),
            client.post(report + "/webhook/rotate", null),
            client.post("/runs/" + run + "/cancel", null),
            client.put(report + "/sharing", Map.of("grants", List.of())),
            client.delete(report))
        .map(Answer::status)
        .toList();
  }

  private Answer share(Object... grants) {
    return owner.put("/reports/" + id + "/sharing", Map.of("grants", List.of(grants)));
  }

  private static Map<String, String> grant(String kind, String who, String access) {
    return Map.of("kind", kind, "id", who, "access", access);
  }

  private static Answer putGroup(String group, String... members) {
    return admin.put("/groups/" + group, Map.of("name", group, "members", List.of(members)));
  }
}
