package dev.rondo.skills;

import static dev.rondo.skills.SkillRoutesTest.skill;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.access.Author;
import dev.rondo.access.Reach;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import dev.rondo.db.Sql;
import dev.rondo.deliveries.Sender;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.TestServer;
import dev.rondo.tools.Caller;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Lease;
import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SkillToolsTest extends ServerFixture {
  private static final Set<String> picked = new HashSet<>();
  private static List<Tool> tools;

  @BeforeAll
  static void start() {
    tools = SkillTools.all(server.services().skills(), new SkillAccess() {
      @Override
      public boolean allows(String agent, String skillId) {
        return picked.contains(skillId);
      }

      @Override
      public boolean keep(Sql tx, String agent, String skillId) {
        return picked.add(skillId);
      }
    });
  }

  private static Map<String, Object> call(String name, Map<String, Object> input) {
    return call(name, input, Role.EDITOR, false);
  }

  private static Map<String, Object> call(
      String name, Map<String, Object> input, Role role, boolean dryRun) {
    Tool tool = tools.stream()
        .filter(one -> one.definition().name().equals(name))
        .findFirst()
        .orElseThrow();
    String id = admin.get("/users").json().at("/items/0/id").asText();
    Caller caller = new Caller(
        new User(id, TestServer.ADMIN_EMAIL, "Ada", role, false, Instant.EPOCH),
        new Reach("analyst", Set.of(), Set.of(), false));
    Lease lease = new Lease("conversations", UUID.randomUUID(), UUID.randomUUID());
    tool.definition().schema().check(input);
    return tool.run(
        new Fields(input),
        new ToolContext(
            caller, null, new Sender(lease, "1", dryRun, new Cancellation(), () -> {}, null)));
  }

  @Test
  void anAgentReadsItsOwnSkillsByAnyName() throws IOException {
    admin
        .post(
            "/skills/import",
            Zips.of(UTF_8, "SKILL.md", skill("DealReview", "Go."), "terms.md", "Net 30."))
        .json();
    server.services().skills().save(skill("Payroll", "Secret."), Author.RONDO);
    picked.add("deal-review");

    for (String name : List.of("DealReview", "deal-review", "Deal Review")) {
      assertThat(call("read_skill", Map.of("name", name)))
          .isEqualTo(Map.of(
              "id",
              "deal-review",
              "name",
              "DealReview",
              "body",
              "Go.\n",
              "files",
              List.of("terms.md")));
    }
    assertThat(call("read_skill", Map.of("name", "DealReview", "file", "./terms.md")))
        .containsEntry("body", "Net 30.");
    assertThatThrownBy(() -> call("read_skill", Map.of("name", "DealReveiw")))
        .hasMessageContaining("Did you mean \"DealReview\"?");
    assertThat(Json.write(call("list_blocks", Map.of("type", "skill"))))
        .contains("DealReview")
        .doesNotContain("Payroll");
    for (String tool : List.of("read_skill", "read_block", "edit_block")) {
      assertThatThrownBy(() -> call(tool, Map.of("name", "Payroll")))
          .hasMessage("you have no skill named \"Payroll\". Call list_blocks to see yours.");
    }
  }

  @Test
  void anAgentKeepsTheSkillThatItWrites() {
    Map<String, Object> input =
        Map.of("name", "Churn", "description", "Use when: churn hits #cs", "body", "1. Query.");
    assertThatThrownBy(() -> call("create_block", input, Role.VIEWER, false))
        .hasMessageContaining("viewer");
    Object approved = call("create_block", input, Role.EDITOR, true).get("content");
    admin.get("/skills/churn").error(404);

    assertThat(call("create_block", input).get("note"))
        .asString()
        .contains("kept this skill", "untick");

    assertThat(call("read_block", Map.of("name", "Churn"))).containsEntry("content", approved);
    assertThat(admin.get("/skills/churn").json().get("description").asText())
        .isEqualTo("Use when: churn hits #cs");
    JsonNode version = admin.get("/skills/churn/versions/1").json();
    assertThat(version.get("author_kind").asText() + " " + version.get("agent").asText())
        .isEqualTo("agent analyst");
    assertThatThrownBy(() -> call("create_block", input, Role.EDITOR, true))
        .hasMessageContaining("already named");
  }

  @Test
  void anEditIsExactAndNeverOverwritesUnseenWork() {
    server.services().skills().save(skill("Forecast", "Sum deals.\nSum refunds."), Author.RONDO);
    picked.add("forecast");
    Map<String, Object> edit =
        Map.of("name", "Forecast", "old_text", "Sum deals", "new_text", "Sum won deals");

    assertThat(call("edit_block", edit, Role.EDITOR, true).get("diff"))
        .asString()
        .contains("-Sum deals.\n+Sum won deals.");
    assertThatThrownBy(() -> call("edit_block", edit, Role.VIEWER, false))
        .hasMessageContaining("viewer");
    assertThatThrownBy(
            () -> call("edit_block", Map.of("name", "Forecast", "old_text", "Sum", "new_text", "")))
        .hasMessageContaining("more than once");
    call("edit_block", edit);

    assertThat(call("read_skill", Map.of("name", "Forecast")))
        .containsEntry("body", "Sum won deals.\nSum refunds.\n");
    assertThatThrownBy(() -> call(
            "edit_block",
            Map.of("name", "Forecast", "content", skill("Forecast", "New."), "version", 1L)))
        .hasMessageContaining("at version 2");
    assertThatThrownBy(() ->
            call("edit_block", Map.of("name", "Forecast", "content", "No header.", "version", 2L)))
        .hasMessageContaining("needs a name");
    assertThat(admin.get("/skills/forecast/versions").json().findValuesAsText("author_kind"))
        .containsExactly("agent", "rondo");
  }
}
