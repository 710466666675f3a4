package dev.rondo.toolbox;

import static dev.rondo.toolbox.Workbench.reach;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.errors.ErrorCode;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.TestMail;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SendingToolsTest {
  private static Workbench bench;
  private static TestMail mail;
  private static SlackStandIn slack;

  @BeforeAll
  static void start() {
    bench = new Workbench();
    mail = new TestMail();
    slack = new SlackStandIn();
    bench.server.addDatabase("db", false, "select 1");
    bench.admin.put("/agents/analyst", Map.of("name", "Data analyst")).json();
    bench.admin.put("/integrations/mail", mail.integration()).json();
    bench.admin.put("/integrations/slack", slack.integration()).json();
  }

  @AfterAll
  static void stop() {
    bench.close();
    mail.close();
    slack.close();
  }

  @Test
  void aMailIsWhatItsDryRunShowedAndGoesOnce() {
    String table = table();
    Workbench.Call call = bench.call("mail", reach(false, "@example.com"));
    Map<String, Object> input = Map.of(
        "to", "Ana <ana@example.com>",
        "bcc", List.of("ben@Example.com"),
        "subject", "Numbers {{ 7*7 }}",
        "body", "**Up** <img src=x> [here](https://example.org)",
        "attach", List.of(table, table + ".xlsx", chart(table)));

    JsonNode preview = call.dry().run("send_email", input);
    assertThat(mail.received("ana@example.com")).isEmpty();
    assertThat(call.run("send_email", input)).isEqualTo(preview);
    assertThat(call.run("send_email", input)).isEqualTo(preview);

    assertThat(preview).hasToString("""
        {"to":["ana@example.com"],"cc":[],"bcc":["ben@example.com"],"subject":"Numbers {{ 7*7 }}",\
        "text":"Up <img src=x> [here](https://example.org)","attachments":["A_B.csv","A_B.xlsx","Trend.png"]}""");
    assertThat(mail.received("ben@example.com")).singleElement().satisfies(letter -> {
      assertThat(letter.html())
          .contains("<strong>Up</strong> &lt;img", "src=\"cid:")
          .doesNotContain("href");
      assertThat(new String(letter.attachments().get("A_B.csv"), UTF_8).lines()).hasSize(301);
    });
  }

  @ParameterizedTest
  @CsvSource({
    "to, eve@example.org", "cc, eve@example.org", "bcc, eve@example.org",
    "bcc, eve@sub.example.com", "bcc, eve@notexample.com", "bcc, eve%example.org@example.com"
  })
  void oneRecipientOutOfReachStopsTheWholeMail(String field, String stranger) {
    Map<String, Object> input = letter("cleo@example.com");
    input.put(field, List.of("cleo@example.com", stranger));
    Workbench.Call call = bench.call("mail", reach(true, "@example.com"));

    for (Workbench.Call attempt : List.of(call.dry(), call)) {
      assertThat(attempt.refusal(ErrorCode.FORBIDDEN, "send_email", input))
          .contains(
              "send to " + stranger + ", so nothing",
              "name them in the conversation",
              "Recipients");
    }
    assertThat(mail.received("cleo@example.com")).isEmpty();
  }

  @Test
  void aRecipientThatAnAgentAddedIsOutOfReachUntilConfirmed() {
    Workbench.Call adding = bench.call(null, reach(true));
    Map<String, Object> dora =
        Map.of("name", "Dora", "email", "Dora@example.org", "slack", "U01", "tags", "Finance");
    JsonNode preview = adding.dry().run("create_recipient", dora);
    assertThat(bench.admin.get("/recipients?q=dora").json().get("items")).isEmpty();
    assertThat(adding.run("create_recipient", dora)).isEqualTo(preview);
    assertThat(adding.run("create_recipient", dora)).isEqualTo(preview);
    assertThat(bench
            .call(null, reach(true))
            .dry()
            .refusal(ErrorCode.CONFLICT, "create_recipient", dora))
        .contains("already a recipient");
    Map<String, Object> direct = Map.of("channel", "U01", "text", "Hello");
    bench
        .call("mail", reach(true))
        .refusal(ErrorCode.FORBIDDEN, "send_email", letter("dora@example.org"));
    bench.call("slack", reach(true)).dry().refusal(ErrorCode.FORBIDDEN, "post_slack", direct);

    JsonNode added = bench.admin.get("/recipients?q=dora").json().at("/items/0");
    assertThat(added.get("added_by_agent").asText()).isEqualTo("analyst");
    bench
        .admin
        .post("/recipients/" + added.get("id").asText() + "/confirm", null)
        .json();

    bench
        .call("mail", reach(false))
        .refusal(ErrorCode.FORBIDDEN, "send_email", letter("dora@example.org"));
    bench.call("mail", reach(true)).run("send_email", letter("DORA@example.org"));
    assertThat(mail.received("dora@example.org")).hasSize(1);
    assertThat(bench
            .call("slack", reach(true))
            .dry()
            .run("post_slack", direct)
            .get("channel")
            .asText())
        .isEqualTo("U01");
  }

  @Test
  void aViewerCannotAddARecipientThroughAnAgent() {
    assertThat(bench
            .call(null, reach(true))
            .as(bench.server.addUser("vic", "viewer"))
            .refusal(ErrorCode.FORBIDDEN, "create_recipient", Map.of("name", "X", "slack", "x")))
        .contains("viewer");
  }

  @Test
  void aGroupStandsForItsMembers() {
    bench
        .admin
        .put("/recipients/finn", Map.of("name", "Finn", "email", "finn@example.org"))
        .json();
    bench
        .admin
        .put("/recipients/gus", Map.of("name", "Gus", "slack", "general"))
        .json();
    bench
        .admin
        .put("/recipient-groups/leads", Map.of("name", "Leads", "members", List.of("finn", "gus")))
        .json();

    JsonNode sent = bench.call("mail", reach(true)).run("send_email", letter("group:leads"));

    assertThat(mail.received("finn@example.org")).hasSize(1);
    assertThat(sent.get("note").asText()).contains("Gus");
    assertThat(bench
            .call(null, reach(true))
            .run("list_recipients", Map.of("group", "leads"))
            .get("recipients")
            .findValuesAsText("name"))
        .containsExactly("Finn", "Gus");
    assertThat(bench
            .call("mail", reach(true))
            .refusal(ErrorCode.NOT_FOUND, "send_email", letter("group:laeds")))
        .contains("Did you mean \"leads\"?");
    assertThat(bench
            .call("mail", reach(false))
            .refusal(ErrorCode.FORBIDDEN, "send_email", letter("group:leads")))
        .doesNotContain("finn");
    // A person's handle does not open the channel of the same name.
    bench
        .call("slack", reach(true))
        .refusal(ErrorCode.FORBIDDEN, "post_slack", Map.of("channel", "general", "text", "Hi"));
  }

  @Test
  void aLongListOfRecipientsSaysThatThereAreMore() {
    bench.server.services().db().update("""
        insert into recipients select 'p' || n, 'Person ' || n, n || '@example.net', null, '{crowd}', true, null, now()
        from generate_series(1, 120) n""");

    JsonNode listed = bench.call(null, reach(true)).run("list_recipients", Map.of("tag", "Crowd"));

    assertThat(listed.get("recipients")).hasSize(100);
    assertThat(listed.get("note").asText()).contains("more recipients than these 100");
  }

  @Test
  void aPostGoesOnceUnderTheAgentsNameAndPingsNobody() {
    String table = table();
    Workbench.Call call = bench.call("slack", reach(false, "#sales"));
    Map<String, Object> input = Map.of(
        "channel", "#sales", "text", "**Up** <!here>", "attach", List.of(table, chart(table)));

    JsonNode preview = call.dry().run("post_slack", input);
    assertThat(slack.messages()).isEmpty();
    JsonNode posted = call.run("post_slack", input);
    assertThat(call.run("post_slack", input)).isEqualTo(posted);

    assertThat(preview).hasToString("""
        {"channel":"#sales","text":"*Up* &lt;!here&gt;","attachments":["A_B.csv","Trend.png"]}""");
    assertThat(slack.messages()).singleElement().satisfies(message -> {
      assertThat(message.text()).isEqualTo(preview.get("text").asText());
      assertThat(message.ts()).isEqualTo(posted.get("ts").asText());
      assertThat(message.arguments()).containsEntry("username", "Data analyst");
    });
    assertThat(slack.files())
        .extracting(SlackStandIn.SharedFile::filename)
        .containsExactly("A_B.csv", "Trend.png");
  }

  @ParameterizedTest
  @CsvSource({"'#sales', SALES", "sales, '#Sales'", "c04, C04"})
  void aChannelIsAllowedHoweverItIsWritten(String allowed, String written) {
    Workbench.Call call = bench.call("slack", reach(false, allowed)).dry();

    assertThat(call.run("post_slack", Map.of("channel", written, "text", "Hi"))
            .get("channel")
            .asText())
        .isEqualTo(written);
    assertThat(call.refusal(
            ErrorCode.FORBIDDEN, "post_slack", Map.of("channel", "#board", "text", "Hi")))
        .contains("#board");
  }

  @Test
  void aWrongAttachmentSaysWhatThereIs() {
    String table = table();
    Map<String, Object> input = letter("hana@example.com");
    Workbench.Call call = bench.call("mail", reach(false, "hana@example.com"));

    input.put("attach", "table_999");
    assertThat(call.refusal(ErrorCode.BAD_INPUT, "send_email", input)).contains(table);
    input.put("attach", table + ".pdf");
    assertThat(call.refusal(ErrorCode.BAD_INPUT, "send_email", input)).contains("csv, xlsx");
    String twin = table();
    input.put("attach", List.of(table, twin));
    assertThat(call.dry().run("send_email", input).at("/attachments/1").asText())
        .isEqualTo("A_B (" + twin + ").csv");
    assertThat(mail.received("hana@example.com")).isEmpty();
  }

  private static Map<String, Object> letter(String to) {
    return new HashMap<>(Map.of("to", to, "subject", "Hello", "body", "Hello"));
  }

  private static String table() {
    return bench
        .call("db", reach(false))
        .run(
            "run_sql",
            Map.of(
                "query",
                "select n, n * n as square from generate_series(1, 300) n",
                "title",
                "A/B"))
        .get("table")
        .asText();
  }

  private static String chart(String table) {
    return bench
        .call(null, reach(false))
        .run(
            "create_chart",
            Map.of("data", table, "kind", "line", "x", "n", "y", "square", "title", "Trend"))
        .get("chart")
        .asText();
  }
}
