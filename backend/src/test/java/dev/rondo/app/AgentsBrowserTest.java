package dev.rondo.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.testing.TestServer;
import dev.rondo.testing.models.CompatibleStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Turn;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Lets frontend/e2e/agents set an agent up, and checks what of that reaches the model. */
class AgentsBrowserTest {
  @Test
  void peopleSetAgentsUpInABrowser() throws Exception {
    BrowserSuite suite = new BrowserSuite("e2e/agents");
    try (TestServer server = TestServer.start();
        ModelStandIn model = new CompatibleStandIn()) {
      server.addDatabase("warehouse", false);
      model.script(Turn.text("In February.").usage(1200, 30));

      suite.run(
          server,
          Map.of(
              "E2E_MODEL_URL",
              model.url(),
              "E2E_MODEL",
              model.model(),
              "E2E_MODEL_KEY",
              ModelStandIn.API_KEY));

      assertThat(model.refusals()).isEmpty();
      assertThat(model.requests()).singleElement().satisfies(seen -> {
        assertThat(seen.system())
            .contains("You know the books.", "The year starts in February.", "Closes the month")
            .doesNotContain("Hires people");
        assertThat(seen.toolNames())
            .contains("run_sql", "write_memory")
            .doesNotContain("write_report");
      });
    }
  }
}
