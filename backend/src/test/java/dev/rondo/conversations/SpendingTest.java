package dev.rondo.conversations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Chat;
import dev.rondo.testing.models.Turn;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SpendingTest extends AgentFixture {
  private void price(String input, String output) {
    Map<String, Object> settings = model.integration();
    settings.put(
        "prices",
        Map.of(
            model.model(),
            Map.of("input", new BigDecimal(input), "output", new BigDecimal(output))));
    admin.put("/integrations/model", settings).json();
  }

  @Test
  void usageAddsUpExactlyAndOutlivesItsConversations() {
    price("3", "15");
    model.script(
        plan("a").usage(1000, 100),
        Turn.text("One.").usage(2000, 10),
        Turn.text("Two.").usage(500, 50));
    Chat first = ask("1");
    assertThat(first.rest().get("cost_usd").decimalValue()).isEqualByComparingTo("0.01065");
    ask("2").rest();
    assertThat(admin.delete("/conversations/" + first.id()).status()).isEqualTo(204);

    JsonNode usage = admin.get("/usage?days=7&agent=" + agent).json();

    assertThat(usage.get("cost_usd").decimalValue()).isEqualByComparingTo("0.0129");
    assertThat(usage.get("average_cost_usd").decimalValue()).isEqualByComparingTo("0.00645");
    assertThat(Stream.of("runs", "turns", "input_tokens", "output_tokens")
            .map(key -> usage.get(key).asInt()))
        .containsExactly(2, 3, 3500, 160);
    assertThat(usage.at("/last_run/cost_usd").decimalValue()).isEqualByComparingTo("0.00225");
    assertThat(usage.get("by_day")).hasSize(8);
    assertThat(usage.at("/by_agent/0/agent_name").asText()).isEqualTo("Ada");
  }

  @Test
  void aChatStopsAtItsOwnCap() {
    price("0", "100");
    configure("max_session_cost_usd: 0.25");
    model.answer(seen ->
        plan("step " + seen.calls().size()).usage(10, Math.min(1000, seen.maxOutputTokens())));
    Chat chat = ask("Work");

    assertThat(chat.failure().get("code").asText()).isEqualTo("budget_exceeded");
    assertThat(chat.failure().get("message").asText())
        .startsWith("session cost $")
        .contains("exceeds limit $0.2500");
    assertThat(chat.rest().get("cost_usd").decimalValue())
        .isBetween(new BigDecimal("0.2"), new BigDecimal("0.25"));
  }

  @Test
  void concurrentChatsCannotPassTheAgentsCap() {
    price("0", "10");
    configure("max_30d_cost_usd: 0.5");
    model.answer(seen -> Turn.text("Long.").with(Turn.Twist.WHOLE_ALLOWANCE));

    List<Chat> chats = IntStream.range(0, 12).mapToObj(n -> ask("Go " + n)).toList();

    assertThat(chats.stream().map(chat -> chat.rest().at("/error/message").asText()))
        .anyMatch(String::isEmpty)
        .anyMatch(message -> message.startsWith("agent_30d cost $"));
    assertThat(admin.get("/usage?agent=" + agent).json().get("cost_usd").decimalValue())
        .isBetween(new BigDecimal("0.4"), new BigDecimal("0.5"));
  }

  @Test
  void aCappedAgentOnAModelWithNoPriceRefusesToStart() {
    JsonNode saved = configure("model: brand-new\nmax_session_cost_usd: 1");

    assertThat(saved.at("/resolved/problem").asText()).contains("no price is known", "brand-new");
    assertThat(ask("Hi").failure().get("message").asText())
        .isEqualTo(saved.at("/resolved/problem").asText());
    assertThat(model.requests()).isEmpty();
  }

  @Test
  void withNoModelItSaysHowToAddOne() {
    admin.delete("/integrations/model");

    assertThat(ask("Hi").failure().get("message").asText()).contains("Settings", "Integrations");
  }
}
