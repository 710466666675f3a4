package dev.rondo.skills;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.models.AnthropicStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Turn;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class HeaderWriterTest extends ServerFixture {
  private static ModelStandIn model;

  @BeforeAll
  static void start() {
    model = new AnthropicStandIn();
    Map<String, Object> integration = model.integration();
    integration.put("default", true);
    admin.put("/integrations/model", integration).json();
  }

  @AfterAll
  static void stop() {
    model.close();
  }

  private static JsonNode save(String source) {
    return admin.post("/skills", source).json();
  }

  @Test
  void theModelWritesOnlyWhatIsMissing() {
    model.script(Turn.text("""
        ```json
        {"name": "Other", "description": "Counts churn: use for #cs questions.", "category": "Data"}
        ```"""));

    JsonNode skill =
        save("---\nname: Legacy\ndescription: ## Purpose\nteam: cs\n---\nCount churn.\n");

    assertThat(model.requests().getLast().last().text()).contains("Count churn.");
    assertThat(skill.get("header_origin").asText()).isEqualTo("model");
    assertThat(skill.get("source").asText()).isEqualTo("""
        ---
        description: 'Counts churn: use for #cs questions.'
        category: Data
        name: Legacy
        # description: ## Purpose
        team: cs
        ---
        Count churn.
        """);
  }

  @Test
  void aWholeHeaderOrAKnownTextCostsNoCall() {
    model.script(
        Turn.text("{\"name\": \"invoice chase\", \"description\": \"Chases late invoices.\"}"));
    assertThat(save("Chase them.\n").get("name").asText()).isEqualTo("InvoiceChase");
    int calls = model.requests().size();

    assertThat(save("Chase them.\n").get("outcome").asText()).isEqualTo("unchanged");
    save(SkillRoutesTest.skill("Whole", "Go."));

    assertThat(model.requests()).hasSize(calls);
  }

  @Test
  void aFailureOrNonsenseFallsBackOnTheText() {
    List<Turn> useless = List.of(
        Turn.fault(Turn.Fault.WRONG_KEY),
        Turn.text("Sure! I have sent the report."),
        Turn.text("{\"name\": \"A\", \"description\": }"),
        Turn.text("{\"name\": \"Fine\", \"description\": \"## Purpose\"}"),
        Turn.text("{\"name\": \"…\", \"description\": \"A sentence.\"}"));
    for (int number = 0; number < useless.size(); number++) {
      int calls = model.requests().size();
      model.script(useless.get(number));

      JsonNode skill = save("# Audit " + number + "\n\nCheck the books.\n");

      assertThat(model.requests()).hasSize(calls + 1);
      assertThat(skill.get("header_origin").asText()).isEqualTo("derived");
      assertThat(skill.get("name").asText()).isEqualTo("Audit" + number);
      assertThat(skill.get("description").asText()).isEqualTo("Check the books.");
    }
  }
}
