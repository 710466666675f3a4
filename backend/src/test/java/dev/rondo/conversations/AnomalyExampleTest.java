package dev.rondo.conversations;

import static dev.rondo.testing.RunReading.block;
import static dev.rondo.testing.RunReading.statuses;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The shipped anomaly investigation, from its webhook to Slack. */
class AnomalyExampleTest extends ServerFixture {

  @BeforeAll
  static void start() throws IOException {
    server.loadSample();
  }

  @ParameterizedTest
  @MethodSource("dev.rondo.testing.models.ModelStandIn#all")
  void anAlertIsInvestigatedAndPosted(ModelStandIn model) {
    try (SlackStandIn slack = new SlackStandIn()) {
      admin.put("/integrations/model", model.integration()).json();
      admin.put("/integrations/slack", slack.integration()).json();
      model.script(
          Turn.call("read_skill", Map.of("name", "UsageAnomaly"))
              .andCall(
                  "run_sql",
                  Map.of(
                      "query",
                      "select region, min(active_users) as low from daily_usage group by 1 order by 1")),
          Turn.call(
              "create_chart", Map.of("data", "table_2", "kind", "bar", "x", "region", "y", "low")),
          Turn.call(
              "submit_result", Map.of("severity", "high", "summary", "Users fell <!channel>.")),
          Turn.text("Users fell in one region."));
      String webhook =
          admin.get("/reports/anomaly-investigation").json().get("webhook_url").asText();

      JsonNode run = admin.awaitEnd(server
          .stranger()
          .post(
              webhook,
              Map.of(
                  "metric_name",
                  "daily_users",
                  "window_start",
                  "2026-04-26T00:00Z",
                  "window_end",
                  "2026-04-27T00:00Z",
                  "severity",
                  "high"))
          .json()
          .get("run_id")
          .asText());

      assertThat(statuses(run))
          .as(run.toString())
          .allMatch(status -> status.endsWith(":succeeded"));
      assertThat(model.refusals()).isEmpty();
      Seen last = model.requests().getLast();
      assertThat(last.userTexts().getFirst())
          .contains(
              "2026-04-26T00:00Z to 2026-04-27T00:00Z", "\"daily_users\": ", "\"daily_logins\": ");
      assertThat(last.results()).hasSize(4).noneMatch(Seen.Result::error);
      assertThat(last.results().get(1).content()).contains("EMEA");
      assertThat(slack.messages())
          .singleElement()
          .satisfies(post -> assertThat(post.text())
              .startsWith("*Severity:* high\n*Summary:* Users fell &lt;!channel&gt;.\n<"
                  + server.url() + "/requests/")
              .doesNotContain("Recommendation"));
      assertThat(block(run, "agent_step_1")
              .at("/output/attachment_urls")
              .valueStream()
              .map(url -> admin.get(url.asText()).header("Content-Type")))
          .containsExactly("text/csv; charset=utf-8", "image/png");
    }
  }
}
