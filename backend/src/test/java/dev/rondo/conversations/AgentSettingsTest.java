package dev.rondo.conversations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Chat;
import dev.rondo.testing.Client;
import dev.rondo.testing.TestServer;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentSettingsTest extends AgentFixture {
  @Test
  void onlyTheNameIsRequiredAndAFetchedAgentCanBeSentBack() {
    Answer fetched = admin.get("/agents/" + agent);
    JsonNode saved = fetched.json();

    assertThat(saved.get("permissions").toString())
        .isEqualTo(
            "{\"use_memory\":false,\"list_recipients\":true,\"create_recipients\":true,\"ask_user_question\":false,\"manage_reports\":true}");
    assertThat(saved.at("/guardrails/verification").asText()).isEqualTo("off");
    assertThat(saved.get("skills").asText()).isEqualTo("all");
    assertThat(saved.get("max_30d_cost_usd").isNull()).isTrue();
    assertThat(saved.at("/resolved/model").asText()).isEqualTo(model.model());
    assertThat(saved.at("/resolved/ceiling_usd").asInt()).isEqualTo(100);
    assertThat(admin
            .with("If-Match", "1")
            .put("/agents/" + agent, fetched.text())
            .json()
            .get("version")
            .asInt())
        .isEqualTo(2);
    admin.with("If-Match", "1").put("/agents/" + agent, fetched.text()).error(412);
  }

  @Test
  void thereIsOneDefaultAndEveryoneCanUseIt() {
    Client editor = server.addUser("editor", "editor");
    admin.put("/agents/earlier", Map.of("name", "Earlier", "default", true)).json();
    model.script(Turn.text("Hello."));

    configure("default: true");

    assertThat(admin.get("/agents/earlier").json().get("default").asBoolean()).isFalse();
    String id =
        editor.post("/conversations", Map.of("message", "Hi")).json().get("id").asText();
    assertThat(new Chat(editor, id).rest().get("agent").asText()).isEqualTo(agent);
    editor.put("/agents/own", Map.of("name", "Own", "default", true)).error(403);
    editor.put("/agents/" + agent, Map.of("name", "Mine now")).error(403);
    editor.get("/agents/" + agent + "/memories").error(403);
    assertThat(admin
            .put(
                "/agents/" + agent + "/sharing",
                Map.of(
                    "grants",
                    List.of(
                        Map.of("kind", "user", "id", TestServer.ADMIN_EMAIL, "access", "edit"))))
            .error(409))
        .contains("always shared with everyone");
    assertThat(put("active: false").error(409)).contains("must be active");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      tools: [{tool: make_pln}]                | Did you mean "make_plan"?
      tools: [{tool: write_memory}]            | comes with the permission use_memory
      approvals: [make_plan]                   | cannot need approval
      skills: [absent]                         | no skill has the id "absent"
      skills: some                             | must be "all" or a list
      integration: absent                      | absent
      max_30d_cost_usd: -1                     | an amount in US dollars
      permissions: {use_memry: true}           | Did you mean "use_memory"?
      guardrails: {allowed_recipients: [sam]}  | cannot be an allowed recipient
      """)
  void wrongSettingsAreNamed(String yaml, String message) {
    assertThat(put(yaml).error(400)).contains(message);
  }

  @Test
  void anAgentSeesOnlyItsOwnSkillsAndKeepsOneThatItWrites() {
    Function<String, String> skill = name ->
        "---\nname: %s\ndescription: Builds the %s report when someone asks for it.\n---\nBODY of %s"
            .formatted(name, name, name);
    String chosen = admin
        .with("Content-Type", "text/markdown")
        .post("/skills", skill.apply("Chosen"))
        .json()
        .get("id")
        .asText();
    admin
        .with("Content-Type", "text/markdown")
        .post("/skills", skill.apply("Hidden"))
        .json();
    admin.put("/agents/" + agent + "/skills", Map.of("skills", List.of(chosen))).json();
    model.script(
        Turn.call("read_skill", Map.of("name", "Chosen"))
            .andCall("read_skill", Map.of("name", "Hidden"))
            .andCall(
                "create_block",
                Map.of(
                    "name",
                    "Written",
                    "description",
                    "Builds the written report when someone asks for it.",
                    "body",
                    "Steps")),
        Turn.text("Done."));

    ask("Go").answer();

    assertThat(model.requests().getFirst().system())
        .contains("Builds the Chosen report")
        .doesNotContain("Hidden", "BODY");
    assertThat(lastRequest().results())
        .as(lastRequest().results().toString())
        .extracting(Seen.Result::error)
        .containsExactly(false, true, false);
    assertThat(lastRequest().results().getFirst().content()).contains("BODY of Chosen");
    assertThat(admin.get("/agents/" + agent).json().get("skills")).hasSize(2);
  }

  @Test
  void aMemoryCanBeUploadedAsWindowsSavedIt() {
    String path = "/agents/" + agent + "/memories/terms";

    admin
        .with("Content-Type", "text/markdown")
        .put(path, "\uFEFF# Größe\r\nARR".getBytes(StandardCharsets.UTF_16LE))
        .json();
    admin.put(path, Map.of("content", "Changed")).json();

    assertThat(admin.get(path + "/versions/1").json().get("source").asText())
        .isEqualTo("# Größe\nARR");
    assertThat(admin.put(path, Map.of("content", "x".repeat(50_001))).error(413))
        .contains("50,000");
    assertThat(admin.delete(path).status()).isEqualTo(204);
    assertThat(admin.get("/agents/" + agent + "/memories").json().get("items")).isEmpty();
  }

  @Test
  void anAvatarIsARasterImage() {
    byte[] gif = "GIF89a and the rest".getBytes(UTF_8);

    String url =
        admin.put("/agents/" + agent + "/avatar", gif).json().get("avatar_url").asText();

    Answer image = admin.get(server.url() + url);
    assertThat(image.header("Content-Type")).isEqualTo("image/gif");
    assertThat(image.response().body()).isEqualTo(gif);
    assertThat(admin
            .put("/agents/" + agent + "/avatar", "<svg onload='alert(1)'/>")
            .error(400))
        .contains("PNG, JPEG");
  }
}
