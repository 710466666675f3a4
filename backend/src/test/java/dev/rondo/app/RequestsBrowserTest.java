package dev.rondo.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.testing.TestMail;
import dev.rondo.testing.TestServer;
import dev.rondo.testing.models.AnthropicStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The model's side of frontend/e2e/requests, whose tests run in the order of this script. */
class RequestsBrowserTest {
  private static final String QUERY = """
      select code as region, quarterly_target as target, 1909198862420847982 as ledger
      from regions
      order by target desc""";

  @Test
  void peopleWorkWithAgentsInABrowser() throws Exception {
    BrowserSuite suite = new BrowserSuite("e2e/requests");
    try (TestServer server = TestServer.start();
        TestMail mail = new TestMail();
        ModelStandIn model = new AnthropicStandIn()) {
      server.loadSample();
      server.admin().put("/integrations/mail", mail.integration()).json();
      server.admin().put("/integrations/model", model.integration()).json();
      model.script(
          Turn.call("read_skill", Map.of("name", "PipelineReview")),
          Turn.call("run_sql", Map.of("query", QUERY, "title", "Targets")),
          Turn.call(
              "create_chart",
              Map.of(
                  "data",
                  "table_2",
                  "kind",
                  "bar",
                  "x",
                  "region",
                  "y",
                  "target",
                  "title",
                  "Target by region")),
          Turn.text("**AMER** leads. <b>Mind</b> ![this](https://example.com/pixel.png)"),
          Turn.text("Taking each region in turn. ".repeat(40) + "That is all.")
              .with(Turn.Twist.STALLS_MIDWAY),
          Turn.call(
              "ask_user_question",
              Map.of("question", "Which region?", "options", List.of("AMER", "EMEA"))),
          mailTo("sam@example.com"),
          Turn.text("Sent."),
          mailTo("oncall@example.com"),
          Turn.call("submit_result", Map.of("severity", "low")),
          Turn.text("A **false** alarm."));

      suite.run(server, Map.of());

      assertThat(model.refusals()).isEmpty();
      assertThat(model.requests().stream().flatMap(seen -> seen.results().stream()))
          .extracting(Seen.Result::content)
          .anyMatch(result -> result.contains("\"answer\":\"EMEA\""))
          .anyMatch(result -> result.contains("It is only a drill"));
      // As edited, and the rejected one not at all.
      assertThat(mail.received()).singleElement().satisfies(received -> {
        assertThat(received.recipient()).isEqualTo("sam@example.com");
        assertThat(received.subject()).isEqualTo("EMEA target");
        assertThat(received.html()).contains("600,000");
      });
    }
  }

  private static Turn mailTo(String address) {
    return Turn.call(
        "send_email",
        Map.of("to", List.of(address), "subject", "Target", "body", "It is **600,000**."));
  }
}
