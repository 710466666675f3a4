package dev.rondo.conversations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.formats.Json;
import dev.rondo.formats.YamlDocument;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Chat;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.models.AnthropicStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A server for a test class, with a fresh model and a fresh agent id for each test. */
abstract class AgentFixture extends ServerFixture {

  ModelStandIn model;
  String agent;

  @BeforeEach
  void addModel() {
    agent = "a" + UUID.randomUUID();
    use(new AnthropicStandIn());
    configure("");
  }

  @AfterEach
  void closeModel() {
    assertThat(model.refusals()).isEmpty();
    model.close();
  }

  void use(ModelStandIn other) {
    if (model != null) {
      model.close();
    }
    model = other;
    admin.put("/integrations/model", model.integration()).json();
  }

  /** @param yaml the agent's fields besides its name */
  JsonNode configure(String yaml) {
    return put(yaml).json();
  }

  Answer put(String yaml) {
    return admin.put(
        "/agents/" + agent, Json.write(YamlDocument.parse("name: Ada\n" + yaml).value()));
  }

  Chat ask(String message) {
    return Chat.start(admin, agent, message);
  }

  static Turn plan(String title) {
    return Turn.call("make_plan", Map.of("steps", List.of(Map.of("title", title))));
  }

  static Turn remember(String content) {
    return Turn.call("write_memory", Map.of("name", "Notes", "content", content));
  }

  Seen lastRequest() {
    return model.requests().getLast();
  }

  /** Makes the conversation's worker a stalled one, as if its lease had run out. */
  static void takeOver(Chat chat) {
    server
        .services()
        .db()
        .update(
            "update conversations set lease_token = null, lease_until = null where id = $1",
            UUID.fromString(chat.id()));
  }
}
