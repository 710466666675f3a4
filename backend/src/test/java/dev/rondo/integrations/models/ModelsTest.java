package dev.rondo.integrations.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.TestServer;
import dev.rondo.testing.models.GeminiStandIn;
import dev.rondo.testing.models.ModelStandIn;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choosing a model and its price, through the routes. Nothing here calls a model. */
class ModelsTest {
  private static final String NOWHERE = "http://127.0.0.1:1/v1";

  private static TestServer server;

  private final Client admin = server.admin();
  private final Models models = server.services().models();

  @BeforeAll
  static void start() {
    server = TestServer.start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void forgetSettings() {
    server.services().db().update("delete from integrations");
    server.services().db().update("delete from model_prices");
  }

  @Test
  void saysWhatToSetUp() {
    assertThatThrownBy(() -> models.resolve(null, null))
        .hasMessageContainingAll("no model is set up", "Settings, Integrations");
    put("local", "openai_compatible", Map.of()).json();
    assertThatThrownBy(() -> models.resolve("locl", null))
        .hasMessageContaining("Choose one of local");
    assertThatThrownBy(() -> models.resolve(null, null))
        .hasMessageContaining("has no default model");
    assertThat(models.resolve(null, "qwen3").price()).isEmpty();
  }

  @Test
  void oneIntegrationIsTheDefaultAndHasACeiling() {
    put("b", "gemini", Map.of()).json();
    put("a", "anthropic", Map.of()).json();
    assertThat(models.resolve(null, null).name()).isEqualTo("claude-sonnet-5-5");

    put("b", "gemini", Map.of("default", true)).json();
    assertThat(models.resolve(null, null).ceiling()).contains(new BigDecimal("100"));
    put("c", "openai", Map.of("default", true, "default_model", "gpt-5", "max_30d_cost_usd", 12.5))
        .json();
    JsonNode unset = admin.get("/integrations/b").json();
    assertThat(unset.path("default").asBoolean(true)).isFalse();
    assertThat(unset.path("secrets_set")).hasToString("[\"api_key\"]");
    assertThat(models.resolve("b", null).ceiling()).isEmpty();

    Answer listed = server.addUser("vera", "viewer").get("/models");
    JsonNode chosen = listed.json().at("/items/2");
    assertThat(listed.json().findValuesAsText("default")).containsExactly("false", "false", "true");
    assertThat(chosen.path("ceiling_usd").decimalValue()).isEqualByComparingTo("12.5");
    assertThat(chosen.path("suggested").valueStream().map(JsonNode::asText))
        .startsWith("gpt-5")
        .contains("gpt-5-mini", "o3")
        .doesNotHaveDuplicates()
        .noneMatch(name -> name.startsWith("claude"));
    assertThat(listed.text() + unset).doesNotContain("secret-key");
  }

  @ParameterizedTest
  @CsvSource({
    "claude-sonnet-4-5-20250929, 3",
    "claude-sonnet-4-5@20250929, 3",
    "gpt-5-mini-2025-08-07, 0.25",
    "models/gemini-2.5-pro, 1.25",
    "claude-opus-5-5, 4",
    "gpt-5-pro,",
    "gpt-5-pro-2025-10-06,",
    "claude-opus-5-6,",
    "o3-deep-research,"
  })
  void aSnapshotHasItsFamilysPriceAndNoOtherNameDoes(String model, BigDecimal input) {
    put("a", "openai", Map.of()).json();
    assertThat(models.resolve(null, model).price().map(Price::input))
        .isEqualTo(Optional.ofNullable(input));
  }

  @ParameterizedTest
  @CsvSource({
    "claude-haiku-5-5, 100000, 0, 0.0105",
    "claude-haiku-5-5, 100000, 1, 0.05250005",
    "gpt-6.2-sol, 272000, 0, 0.554",
    "gpt-6.2-sol, 200000, 100000, 0.835",
    "gemini-2.5-pro, 300000, 0, 0.765",
    "claude-sonnet-5-5, 300000, 0, 0.61"
  })
  void longPromptsCostMore(String model, long input, long cached, BigDecimal cost) {
    put("a", "openai", Map.of()).json();
    Price price = models.resolve(null, model).price().orElseThrow();
    assertThat(price.cost(new Usage(input, 1000, cached, 0))).isEqualByComparingTo(cost);
  }

  @Test
  void anAnnouncedPriceTakesEffectOnItsDay() {
    assertThat(flashOn("2026-12-31T23:59:59Z").output()).isEqualByComparingTo("3.75");
    assertThat(flashOn("2027-01-01T00:00:00Z").output()).isEqualByComparingTo("7.5");
  }

  private static ListedPrice flashOn(String time) {
    return new Prices(server.services().db(), Clock.fixed(Instant.parse(time), ZoneOffset.UTC))
        .current()
        .get("gemini-3.8-flash");
  }

  @Test
  void adminsEditAndResetPricesAndAnIntegrationsOwnWin() {
    put("a", "openai", Map.of()).json();
    put("b", "openai", Map.of("prices", Map.of("gpt-5", Map.of("input", 7, "output", "8"))))
        .json();
    BigDecimal exact = new BigDecimal("0.12345678901234567891");
    Map<String, Object> price = Map.of("input", exact, "output", 9);
    JsonNode edited = admin.put("/model-prices/gpt-5", price).json();
    assertThat(edited.path("edited").asBoolean()).isTrue();
    assertThat(edited.path("vendor").asText()).isEqualTo("openai");
    assertThat(input("a", "gpt-5")).isEqualTo(exact);
    assertThat(input("b", "gpt-5-2025-08-07")).isEqualByComparingTo("7");

    Client editor = server.addUser("eddie", "editor");
    assertThat(editor.get("/model-prices").json().path("items")).contains(edited);
    editor.put("/model-prices/gpt-5", price).error(403);
    editor.delete("/model-prices/gpt-5").error(403);

    assertThat(admin.delete("/model-prices/gpt-5").status()).isEqualTo(204);
    assertThat(input("a", "gpt-5")).isEqualByComparingTo("1.25");

    admin.put("/model-prices/Qwen%2FQwen3:8b", price).json();
    assertThat(input("a", "Qwen/Qwen3:8b")).isEqualTo(exact);
    assertThat(admin.delete("/model-prices/Qwen%2FQwen3:8b").status()).isEqualTo(204);
    admin.delete("/model-prices/Qwen%2FQwen3:8b").error(404);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      {"api_key": null} | "api_key" is required
      {"api_key": "two words"} | Paste it again
      {"base_url": "localhost:11434"} | http or https address
      {"base_url": "http://me:hunter2@127.0.0.1/v1"} | no password
      {"max_30d_cost_usd": -1} | from 0 to a billion
      {"max_30d_cost_usd": "lots"} | from 0 to a billion
      {"context_tokens": 5} | whole number from 1000
      {"prices": {"m": {"input": 1}}} | the price of "m": "input" and "output" are both required
      {"prices": {"m": {"input": 1, "outptu": 2}}} | Did you mean "output"
      {"prices": {"m": 3}} | must be an object
      {"prices": {" ": {"input": 1, "output": 2}}} | a model's name
      """)
  void refusesBadSettings(String settings, String message) {
    assertThat(
            put("a", "anthropic", Fields.of(Json.parse(settings), "").values()).error(400))
        .contains(message)
        .doesNotContain("hunter2");
  }

  @Test
  void theAllowanceIsNoMoreThanTheModelTakes() {
    put("a", "anthropic", Map.of()).json();
    put("small", "openai_compatible", Map.of("context_tokens", 4096)).json();
    put("set", "openai", Map.of("max_output_tokens", 2000)).json();
    assertThat(models.resolve("a", "claude-3-5-haiku-20241022").maxOutputTokens())
        .isEqualTo(8192);
    assertThat(models.resolve("small", "qwen3").maxOutputTokens()).isEqualTo(1024);
    assertThat(models.resolve("set", null).maxOutputTokens()).isEqualTo(2000);
  }

  @Test
  void theTestButtonReachesAStandIn() {
    try (ModelStandIn vendor = new GeminiStandIn()) {
      assertThat(admin
              .post("/integrations/new/test", vendor.integration())
              .json()
              .path("message")
              .asText())
          .isEqualTo("Reached Google Gemini, which offers 1 model.");
    }
  }

  private BigDecimal input(String integration, String model) {
    return models.resolve(integration, model).price().orElseThrow().input();
  }

  private Answer put(String id, String type, Map<String, ?> settings) {
    Map<String, Object> body =
        new HashMap<>(Map.of("type", type, "api_key", "secret-key", "base_url", NOWHERE));
    body.putAll(settings);
    return admin.put("/integrations/" + id, body);
  }
}
