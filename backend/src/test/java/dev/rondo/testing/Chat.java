package dev.rondo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.awaitility.Awaitility;

/** One conversation, as a client sees it. */
public record Chat(Client client, String id) {
  public static Chat start(Client client, String agent, String message) {
    return new Chat(
        client,
        client
            .post("/conversations", Map.of("agent", agent, "message", message))
            .json()
            .get("id")
            .asText());
  }

  /** Waits until the agent has stopped working, and gives the conversation. */
  public JsonNode rest() {
    return until(view -> !view.get("status").asText().equals("running"));
  }

  public JsonNode until(Predicate<JsonNode> condition) {
    return Awaitility.await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(15))
        .atMost(Duration.ofSeconds(60))
        .until(() -> client.get("/conversations/" + id).json(), condition);
  }

  /** The agent's last words, once it has finished without failing. */
  public String answer() {
    JsonNode view = rest();
    assertThat(view.get("status").asText()).as(view.toString()).isEqualTo("idle");
    return view.get("messages").valueStream().toList().getLast().get("text").asText();
  }

  /** Why it failed, once it has. */
  public JsonNode failure() {
    JsonNode view = rest();
    assertThat(view.get("status").asText()).as(view.toString()).isEqualTo("failed");
    return view.get("error");
  }

  public List<JsonNode> calls() {
    return rest()
        .get("messages")
        .valueStream()
        .flatMap(message -> message.get("tool_calls").valueStream())
        .toList();
  }

  public List<String> roles() {
    return rest()
        .get("messages")
        .valueStream()
        .map(message -> message.get("role").asText())
        .toList();
  }

  public Chat say(String message) {
    post("/messages", Map.of("message", message)).json();
    return this;
  }

  public Answer post(String path, Object body) {
    return client.post("/conversations/" + id + path, body);
  }
}
