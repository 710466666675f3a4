package dev.rondo.app;

import static dev.rondo.testing.RunReading.statuses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Client;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.TestMail;
import dev.rondo.testing.TestServer;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * One report through every kind of block, with a value that tries to speak each destination's
 * language.
 */
class EndToEndTest {
  private static final String HOSTILE =
      "x' or 1=1 -- <b>**bold**</b> [a](https://evil.example) <!here> {{ 7*7 }} \"&/?#";

  @Test
  void aWebhooksValueArrivesEverywhereAsData() {
    try (TestServer server = TestServer.start();
        TestMail mail = new TestMail();
        SlackStandIn slack = new SlackStandIn();
        HttpSink sink = new HttpSink()) {
      Client admin = server.admin();
      server.addDatabase(
          "db",
          false,
          "create table deals (name text, amount numeric(12, 2))",
          "insert into deals values ($$" + HOSTILE + "$$, 1200.5), ('other', 1)");
      admin.put("/integrations/mail", mail.integration()).json();
      admin.put("/integrations/slack", slack.integration()).json();
      admin
          .put(
              "/snippets/parts",
              Map.of(
                  "source",
                  "{% macro named(n) %}name = '{{ n }}'{% endmacro %}{% macro strong(v) %}**{{ v }}**{% endmacro %}"))
          .json();
      String url = admin
          .putReport("everything", """
          name: Everything
          webhook: true
          blocks:
            - {name: who, type: parameter}
            - name: deals
              type: sql
              integration: db
              query: "{% from 'parts' import named %}select * from deals where {{ named(who) }}"
            - name: summary
              type: text
              text: "{% from 'parts' import strong %}{% set line %}For {{ strong(who) }}{% endset %}{{ line ~ ': ' ~ deals.data[0].amount }}"
            - {name: mail, type: email, integration: mail, to: ana@example.com, subject: "{{ who }}", body: "{{ summary }}\\n\\n{{ deals.table }}", attach: [deals]}
            - {name: post, type: slack, integration: slack, channel: "#sales", text: "{{ summary }}"}
            - {name: hook, type: api, method: POST, url: "SINK/in?who={{ who }}", json: {rows: "{{ deals.data }}"}}
          """.replace("SINK", sink.url("")))
          .json()
          .get("webhook_url")
          .asText();

      String id = server
          .stranger()
          .post(url, Map.of("who", HOSTILE))
          .json()
          .get("run_id")
          .asText();
      JsonNode run = admin.awaitEnd(id);

      assertThat(statuses(run))
          .as(run.get("error").toString())
          .allMatch(status -> status.endsWith(":succeeded"));
      TestMail.Received letter = mail.received("ana@example.com").getFirst();
      assertThat(letter.subject()).isEqualTo(HOSTILE);
      assertThat(letter.text()).contains(HOSTILE + ": 1200.50");
      assertThat(letter.html())
          .contains("<strong>x", "&lt;b&gt;**bold**", "<table")
          .doesNotContain("<b>", "href=\"https://evil");
      assertThat(slack.messages())
          .singleElement()
          .satisfies(post -> assertThat(post.text())
              .contains("&lt;!here&gt;", "1200.50")
              .doesNotContain("<!here>"));
      HttpSink.Received call = sink.requests().getFirst();
      assertThat(URLDecoder.decode(call.target(), UTF_8)).isEqualTo("/in?who=" + HOSTILE);
      assertThat(call.json())
          .isEqualTo(Map.of(
              "rows", List.of(Map.of("name", HOSTILE, "amount", new BigDecimal("1200.50")))));
      assertThat(admin.get("/runs/" + id + "/deliveries").json().findValuesAsText("status"))
          .containsExactly("sent", "sent", "sent");
    }
  }
}
