package dev.rondo.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.TestMail;
import dev.rondo.testing.TestServer;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Starts Rondo and everything it talks to, lets the tests in frontend/e2e use it through Chromium,
 * and then checks what arrived at the other ends.
 */
class BrowserTest {
  @Test
  void theAppWorksInABrowser() throws Exception {
    BrowserSuite suite = new BrowserSuite("e2e");
    try (TestServer server = TestServer.start();
        TestServer empty = TestServer.empty();
        TestMail mail = new TestMail();
        SlackStandIn slack = new SlackStandIn();
        HttpSink sink = new HttpSink()) {
      sink.answer(request -> obey(sink, request));
      server.admin().put("/integrations/mail", mail.integration()).json();
      server.admin().put("/integrations/slack", slack.integration()).json();
      DatabaseUrl warehouse = server.addDatabase(
          "warehouse",
          false,
          "create table deals (id bigint, customer text, region text, amount numeric(12, 2))",
          """
          insert into deals values
            (1909198862420847982, '<b>Acme</b>', 'EMEA', 12.50), (2, 'Globex', 'EMEA', 900), (3, 'Initech', 'AMER', 7)""");

      suite.run(
          server,
          Map.of(
              "E2E_SETUP_LINK",
              empty.services().setup().link().orElseThrow(),
              "E2E_SINK_URL",
              sink.url(""),
              "E2E_DATABASE_URL",
              warehouse.jdbc(),
              "E2E_DATABASE_USER",
              warehouse.user(),
              "E2E_DATABASE_PASSWORD",
              warehouse.password()));

      // One of each: the dry run sent nothing, and nothing was sent twice.
      assertThat(mail.received()).singleElement().satisfies(received -> {
        assertThat(received.recipient()).isEqualTo("sam@example.com");
        assertThat(received.subject()).isEqualTo("EMEA pipeline");
        assertThat(received.html())
            .contains("1909198862420847982", "&lt;b&gt;Acme", "12.50")
            .doesNotContain("Initech");
      });
      assertThat(slack.messages()).singleElement().satisfies(message -> {
        assertThat(message.channel()).isEqualTo("#sales");
        assertThat(message.text()).isEqualTo("2 deals in EMEA, filed as 9007199254740993");
      });
      assertThat(sink.requests())
          .filteredOn(request -> request.target().equals("/deals"))
          .singleElement()
          .extracting(HttpSink.Received::body)
          .isEqualTo("""
              {"rows":[{"id":1909198862420847982,"customer":"<b>Acme</b>","amount":12.50},\
              {"id":2,"customer":"Globex","amount":900.00}]}""");
    }
  }

  /** The browser tests decide when the sink answers, so that they can see a run while it waits. */
  private static HttpSink.Reply obey(HttpSink sink, HttpSink.Received request) {
    switch (request.target()) {
      case "/hold" -> sink.hold();
      case "/release" -> sink.release();
      default -> {}
    }
    return HttpSink.Reply.json(200, "{\"receipt\": 9007199254740993}");
  }
}
