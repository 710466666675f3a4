package dev.rondo.skills;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SkillRoutesTest extends ServerFixture {
  private static Client editor;

  @BeforeAll
  static void start() {
    editor = server.addUser("eve", "editor").with("Content-Type", "text/markdown");
  }

  static String skill(String name, String body) {
    return "---\nname: %s\ndescription: Builds the report for #sales.\n---\n\n%s\n"
        .formatted(name, body);
  }

  @Test
  void aSavedSkillAnswersWithItsWholeHeader() {
    String source = """
        ---
        name: WeeklyPipelineReport
        description: Charts deals — posts to #sales-updates.
        category: Reporting
        allowed-tools: [run_sql, search_tables]
        license: Internal
        compatibility: PostgreSQL 14+
        metadata: {team: {lead: Sam}}
        ---

        # Steps
        """;
    editor
        .post("/skills", source.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16))
        .json();

    JsonNode skill = editor.get("/skills/weekly-pipeline-report").json();
    assertThat(skill.get("name").asText()).isEqualTo("WeeklyPipelineReport");
    assertThat(skill.get("description").asText())
        .isEqualTo("Charts deals — posts to #sales-updates.");
    assertThat(skill.get("category").asText()).isEqualTo("Reporting");
    assertThat(skill.get("allowed_tools")).hasToString("[\"run_sql\",\"search_tables\"]");
    assertThat(skill.get("license").asText()).isEqualTo("Internal");
    assertThat(skill.get("compatibility").asText()).isEqualTo("PostgreSQL 14+");
    assertThat(skill.at("/metadata/team/lead").asText()).isEqualTo("Sam");
    assertThat(skill.get("body").asText()).isEqualTo("# Steps\n");
    assertThat(skill.get("source").asText()).isEqualTo(source);
    assertThat(skill.get("header_origin").asText()).isEqualTo("author");
    assertThat(editor.get("/skills").json().findValuesAsText("id"))
        .contains("weekly-pipeline-report");
  }

  @Test
  void aKnownNameMakesAVersionInEitherDialect() {
    assertThat(Stream.of("BoardUpdate", "board-update", "board-update")
            .map(name -> editor.post("/skills", skill(name, "Go.")).json())
            .map(saved -> saved.get("id").asText()
                + saved.get("version")
                + saved.get("outcome").asText()))
        .containsExactly("board-update1created", "board-update2updated", "board-update2unchanged");

    assertThat(editor
            .with("If-None-Match", "*")
            .post("/skills", skill("BoardUpdate", "Mine."))
            .error(409))
        .contains("already named");
    editor.put("/skills/other", skill("BoardUpdate", "Mine.")).error(409);
    assertThat(editor.get("/skills/board-update").json().get("category").asText())
        .isEqualTo("General");
  }

  @Test
  void historyShowsChangesAndRollsBackAsANewVersion() {
    editor.put("/skills/notes", skill("Notes", "One.\nTwo.")).json();
    editor
        .with("If-Match", "\"1\"")
        .put("/skills/notes", skill("Notes", "One.\nThree."))
        .json();
    editor
        .with("If-Match", "\"1\"")
        .put("/skills/notes", skill("Notes", "Stale."))
        .error(412);

    JsonNode diff = editor.get("/skills/notes/versions/2/diff").json();
    assertThat(diff.findValuesAsText("text")).endsWith("One.", "Two.", "Three.");
    assertThat(diff.findValuesAsText("change")).endsWith("same", "removed", "added");
    assertThat(editor.get("/skills/notes/versions/1/diff").json().findValuesAsText("change"))
        .containsOnly("added");

    editor
        .with("If-Match", "\"1\"")
        .post("/skills/notes/versions/1/rollback", null)
        .error(412);
    JsonNode back = editor.post("/skills/notes/versions/1/rollback", null).json();
    assertThat(back.get("version").asInt()).isEqualTo(3);
    assertThat(back.get("body").asText()).isEqualTo("One.\nTwo.\n");
    assertThat(editor.get("/skills/notes/versions").json().findValuesAsText("author_kind"))
        .containsExactly("human", "human", "human");

    assertThat(editor.delete("/skills/notes").status()).isEqualTo(204);
    editor.get("/skills/notes/versions").error(404);
  }

  @Test
  void aDerivedNameNeverReplacesAnotherSkillAndStaysFlaggedUntilRewritten() {
    JsonNode first =
        editor.post("/skills", "# Refunds\n\nHow we refund in Europe.\n").json();
    JsonNode second =
        editor.post("/skills", "# Refunds\n\nHow we refund in Asia.\n").json();
    JsonNode again =
        editor.post("/skills", "# Refunds\n\nHow we refund in Asia.\n").json();

    assertThat(first.get("description").asText()).isEqualTo("How we refund in Europe.");
    assertThat(second.get("name").asText()).isEqualTo("Refunds2");
    assertThat(again.get("id").asText() + again.get("outcome").asText())
        .isEqualTo("refunds2unchanged");

    String source = first.get("source").asText();
    assertThat(editor
            .put("/skills/refunds", source + "More.\n")
            .json()
            .get("header_origin")
            .asText())
        .isEqualTo("derived");
    assertThat(editor
            .put("/skills/refunds", source.replaceFirst("How we", "Use it to"))
            .json()
            .get("header_origin")
            .asText())
        .isEqualTo("author");
  }

  @Test
  void simultaneousImportsOfOneNameMakeOneSkill() {
    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int number = 0; number < 8; number++) {
        String source = skill("Race", "Try " + number);
        threads.execute(() -> editor.post("/skills", source));
      }
    }
    assertThat(editor.get("/skills/race").json().get("version").asInt()).isEqualTo(8);
  }

  @Test
  void viewersReadAndPreviewButChangeNothing() {
    Client viewer = server.addUser("vic", "viewer");
    String source =
        skill("Shared", "| a |\n|---|\n| <b>1</b> |\n\n![chart](https://example.com/c.png)");
    editor.post("/skills", source).json();

    assertThat(viewer.get("/skills/shared").json().get("source").asText()).isEqualTo(source);
    assertThat(viewer
            .post("/skills/preview", Map.of("source", source))
            .json()
            .get("html")
            .asText())
        .contains("<td>&lt;b&gt;1&lt;/b&gt;</td>", ">Image: chart</a>");
    viewer.post("/skills", source).error(403);
    viewer.post("/skills/import", source).error(403);
    viewer.put("/skills/shared", source).error(403);
    viewer.post("/skills/shared/versions/1/rollback", null).error(403);
    viewer.delete("/skills/shared").error(403);
    server.stranger().get("/skills/export.zip").error(401);
  }

  @Test
  void whatIsNoSkillIsRefusedWithItsReason() {
    assertThat(editor.post("/skills", " \n").error(400)).contains("empty");
    assertThat(editor.post("/skills", "%PDF-1.7\n").error(400)).contains("not plain text");
    assertThat(editor.post("/skills", skill("Long", "x".repeat(200_000))).error(413))
        .contains("200,000 characters");
    assertThat(admin.post("/skills", Map.of("name", "A")).error(400)).contains("\"source\"");
  }
}
