package dev.rondo.snippets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RenderApiTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static TestServer server;
  private static Client admin;

  @BeforeAll
  static void start() {
    server = TestServer.start();
    admin = server.admin();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void givesWhatJinjaGivesForEveryCase() throws IOException {
    ObjectNode request = (ObjectNode) JSON.readTree(resource("environment.json"));
    List<String> cases = resource("cases.jsonl").lines().toList();

    assertThat(cases).isNotEmpty();
    for (String line : cases) {
      JsonNode example = JSON.readTree(line);
      Answer answer = admin.post(
          "/templates/render", request.set("template", example.get("template")).toString());
      if (example.has("expected")) {
        assertThat(answer.json().get("text")).as(line).isEqualTo(example.get("expected"));
      } else {
        assertThat(answer.status()).as(line).isIn(400, 413);
        assertThat(answer.error(answer.status())).as(line).startsWith("line ");
      }
    }
  }

  @Test
  void aLongAnswerArrivesWhole() {
    Answer answer = admin.post("/templates/render", Map.of("template", "{{ '😀\\n€' * 300000 }}"));

    assertThat(answer.json().get("text").asText()).isEqualTo("😀\n€".repeat(300_000));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = RenderApiTest.class.getResourceAsStream("/dev/rondo/templates/" + name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
