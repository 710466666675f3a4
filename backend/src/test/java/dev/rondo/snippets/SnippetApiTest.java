package dev.rondo.snippets;

import static dev.rondo.testing.RunReading.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SnippetApiTest extends ServerFixture {

  @Test
  void renderingGivesJinjasTextAndLeavesDataAlone() {
    Answer answer = admin.post("/templates/render", """
        {"template": "{{ x }} {{ 0.1 + y }} {{ big + 2 }} {% include 'own' %}", "snippets": {"own": "{{ none }}"},
         "context": {"x": "{{ 7*7 }} <b>", "y": 0.2, "big": 9007199254740993}}""");

    assertThat(answer.json().get("text").asText())
        .isEqualTo("{{ 7*7 }} <b> 0.30000000000000004 9007199254740995 None");
    assertThat(admin
            .post("/templates/render", Map.of("template", ""))
            .json()
            .get("text")
            .asText())
        .isEmpty();
    assertThat(admin
            .post("/templates/render", Map.of("template", "a\n{{ 1 / 0 }}"))
            .error(400))
        .startsWith("line 2: ");
  }

  @Test
  void aSnippetsReferencesAreDependenciesAndItsChangesReachTheNextRun() {
    putSnippet("footer", "-- {{ team }}").json();
    JsonNode report = admin.putReport("signed", """
        name: Signed
        blocks:
          - {name: note, type: text, text: "{% include 'footer' %}"}
          - {name: team, type: parameter, value: Sales}
          - {name: city, type: parameter, value: Oslo}
        """).json();
    assertThat(report.at("/graph/0/depends_on").toString()).isEqualTo("[\"team\"]");
    assertThat(text(admin.awaitEnd(admin.start("signed", Map.of())), "note")).isEqualTo("-- Sales");

    putSnippet("footer", "-- {{ city }}").json();
    assertThat(text(admin.awaitEnd(admin.start("signed", Map.of())), "note")).isEqualTo("-- Oslo");

    admin.delete("/snippets/footer");
    assertThat(
            admin.awaitEnd(admin.start("signed", Map.of())).at("/error/message").asText())
        .contains("note, line 1", "footer");
    assertThat(admin.get("/reports/signed").json().get("problems")).hasSize(1);
  }

  @Test
  void aSnippetChosenAtRunTimeNeverMissesABlockSilently() {
    putSnippet("greeting", "Hello {{ who }}").json();
    String report = """
        name: Chosen
        blocks:
          - {name: which, type: parameter, value: greeting}
          - {name: who, type: parameter, value: Ana}
          - {name: note, type: text, text: "{% include which %}"}
        """;
    admin.putReport("chosen", report).json();
    assertThat(
            admin.awaitEnd(admin.start("chosen", Map.of())).at("/error/message").asText())
        .contains("after: [who]");

    admin
        .putReport("chosen", report.replace("type: text,", "type: text, after: [who],"))
        .json();
    assertThat(text(admin.awaitEnd(admin.start("chosen", Map.of())), "note"))
        .isEqualTo("Hello Ana");
  }

  @Test
  void aBrokenSnippetIsRefusedWithItsLineAndViewersOnlyRead() {
    Answer refusal = putSnippet("broken", "fine\n{% if %}");
    putSnippet("readable", "x").json();
    Client viewer = server.addUser("viewer", "viewer");

    assertThat(refusal.error(400)).startsWith("line 2: ");
    assertThat(refusal.tree().at("/error/problems/0/line").asInt()).isEqualTo(2);
    assertThat(viewer.get("/snippets/readable").json().get("author").asText()).isEqualTo("Admin");
    viewer.put("/snippets/readable", Map.of("source", "y")).error(403);
  }

  @Test
  void timesAreInTheReportsZone() {
    admin.putReport("zoned", """
        name: Zoned
        timezone: Asia/Kolkata
        blocks: [{name: note, type: text, text: "{{ now().strftime('%z') }} {{ run.scheduled_time.strftime('%z') }} {{ run.trigger }}"}]
        """).json();

    assertThat(text(admin.awaitEnd(admin.start("zoned", Map.of())), "note"))
        .isEqualTo("+0530 +0530 api");
    assertThat(admin
            .putReport("zoned", "{name: Z, timezone: Europe/Berln, blocks: []}")
            .error(400))
        .contains("Did you mean \"Europe/Berlin\"?");
  }

  private static Answer putSnippet(String id, String source) {
    return admin.put("/snippets/" + id, Map.of("source", source));
  }
}
