package dev.rondo.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.db.DatabaseUrl;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.TestMail;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IntegrationApiTest extends ServerFixture {

  @Test
  void secretsAreEncryptedAndNeverReadBack() {
    Answer saved = admin.put(
        "/integrations/warehouse",
        Map.of("type", "database", "url", "postgres://reader:hunter2@127.0.0.1:1/sales"));

    assertThat(saved.json().get("secrets_set").toString()).isEqualTo("[\"password\"]");
    assertThat(saved.text()
            + admin.get("/integrations").text()
            + admin.post("/integrations/warehouse/test", null).text())
        .doesNotContain("hunter2");
    assertThat(server
            .services()
            .db()
            .list("select integrations::text from integrations", row -> row.getString(0)))
        .isNotEmpty()
        .noneMatch(row -> row.contains("hunter2") || row.contains("reader"));
  }

  @Test
  void aSecretLeftOutIsKeptAndNullClearsIt() {
    DatabaseUrl url = server.addDatabase("kept", false);
    Map<String, Object> edit = new HashMap<>(
        Map.of("type", "database", "name", "Renamed", "url", url.jdbc(), "user", url.user()));

    admin.put("/integrations/kept", edit).json();
    assertThat(test("kept", null).get("ok").asBoolean()).isTrue();
    edit.put("password", null);
    assertThat(test("kept", edit).get("ok").asBoolean()).isFalse();
    assertThat(test("kept", null).get("ok").asBoolean()).isTrue();
    assertThat(admin.put("/integrations/kept", edit).json().get("secrets_set")).isEmpty();
  }

  @Test
  void everyTypeTestsItsConnection() {
    try (TestMail mail = new TestMail();
        SlackStandIn slack = new SlackStandIn();
        HttpSink sink = new HttpSink()) {
      for (Map<String, ?> settings : List.of(
          mail.integration(),
          slack.integration(),
          Map.of("type", "http", "base_url", sink.url("")))) {
        JsonNode result = test("unsaved", settings);
        assertThat(result.get("ok").asBoolean()).as(result.toString()).isTrue();
      }
      Map<String, Object> wrong = new HashMap<>(slack.integration());
      wrong.put("bot_token", "xoxb-wrong");
      assertThat(test("unsaved", wrong).get("ok").asBoolean()).isFalse();
    }
    admin.get("/integrations/unsaved").error(404);
  }

  @Test
  void aChangeReachesTheNextRun() {
    admin
        .putReport(
            "which",
            "{name: W, blocks: [{name: q, type: sql, integration: moving, query: select * from t}]}")
        .json();
    for (String value : List.of("first", "second")) {
      server.addDatabase("moving", false, "create table t as select '" + value + "'::text");

      assertThat(admin
              .awaitEnd(admin.start("which", Map.of()))
              .at("/blocks/0/output/rows/0/0")
              .asText())
          .isEqualTo(value);
    }
  }

  @Test
  void editorsSeeNamesAndOnlyAdminsChange() {
    server.addDatabase("named", false);
    Client editor = server.addUser("editor", "editor");

    assertThat(editor.get("/integrations/named").text())
        .isEqualTo("{\"id\":\"named\",\"type\":\"database\",\"name\":\"named\"}");
    editor.put("/integrations/named", Map.of()).error(403);
    editor.post("/integrations/named/test", null).error(403);
    editor.delete("/integrations/named").error(403);
  }

  @Test
  void wrongSettingsAreNamed() {
    assertThat(admin.put("/integrations/x", Map.of("type", "ftp")).error(400))
        .contains("The types are database");
    assertThat(admin.put("/integrations/x", Map.of("type", "smtp", "hots", "h")).error(400))
        .contains("Did you mean \"host\"?");
    assertThat(admin.put("/integrations/x", Map.of("type", "database")).error(400))
        .contains("\"url\" is required");
  }

  private static JsonNode test(String id, Object body) {
    return admin.post("/integrations/" + id + "/test", body).json();
  }
}
