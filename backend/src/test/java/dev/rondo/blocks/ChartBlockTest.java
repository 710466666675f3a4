package dev.rondo.blocks;

import static dev.rondo.testing.RunReading.block;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Answer;
import dev.rondo.testing.Client;
import dev.rondo.testing.ServerFixture;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.TestMail;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeBodyPart;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ChartBlockTest extends ServerFixture {
  private static final String DEALS = """
        - {name: deals, type: sql, integration: db, query: "select * from (values ('Lead', 1200.50), ('Won', null)) t(stage, total)"}
      """;

  @BeforeAll
  static void start() {
    server.addDatabase("db", false);
  }

  @Test
  void goesInsideAMailAndUpToSlack() throws Exception {
    try (TestMail mail = new TestMail();
        SlackStandIn slack = new SlackStandIn()) {
      server.admin().put("/integrations/mail", mail.integration()).json();
      server.admin().put("/integrations/slack", slack.integration()).json();

      JsonNode run = succeeded(DEALS + """
            - {name: who, type: parameter, value: '"><b>x'}
            - {name: by_stage, type: chart, data: deals, kind: bar, x: stage, y: total, title: "For {{ who }}"}
            - {name: mail, type: email, integration: mail, to: ana@example.com, subject: S, body: Hello, attach: [by_stage, deals]}
            - {name: post, type: slack, integration: slack, channel: "#sales", text: Hello, attach: [{block: by_stage, filename: stages}]}
          """);

      assertThat(block(run, "by_stage").at("/output/chart/series").toString())
          .isEqualTo("[{\"name\":\"total\",\"x\":[\"Lead\",\"Won\"],\"y\":[1200.50,null]}]");
      assertThat(block(run, "mail").at("/output/charts").toString()).isEqualTo("[\"by_stage\"]");
      Answer download = server.admin().get(result(run, "by_stage", "png"));
      byte[] png = download.response().body();
      assertThat(download.header("Content-Type")).isEqualTo("image/png");
      assertThat(png).startsWith(0x89, 'P', 'N', 'G');

      TestMail.Received letter = mail.received("ana@example.com").getFirst();
      assertThat(letter.attachments()).containsOnlyKeys("by_stage.png", "deals.csv");
      Multipart alternatives =
          (Multipart) ((Multipart) letter.mime().getContent()).getBodyPart(0).getContent();
      Multipart related = (Multipart) alternatives.getBodyPart(1).getContent();
      MimeBodyPart picture = (MimeBodyPart) related.getBodyPart(1);
      Element shown = Jsoup.parse(letter.html()).expectFirst("div > p + img");
      assertThat(related.getContentType()).startsWith("multipart/related").contains("text/html");
      assertThat(picture.getDisposition()).isEqualTo("inline");
      assertThat(picture.getInputStream()).hasBinaryContent(png);
      assertThat(shown.attr("src"))
          .isEqualTo("cid:" + picture.getContentID().replaceAll("[<>]", ""));
      assertThat(shown.attr("alt")).isEqualTo("For \"><b>x: Bar chart of total by stage");

      assertThat(slack.files().getFirst().filename()).isEqualTo("stages.png");
      assertThat(slack.files().getFirst().content().getBytes()).isEqualTo(png);

      assertThat(server.admin().get(result(run, "deals", "png")).error(400))
          .contains("is no chart");
      assertThat(server
              .addUser("vera", "viewer")
              .get(result(run, "by_stage", "png"))
              .status())
          .isEqualTo(404);
    }
  }

  @Test
  void drawsEveryRowOfALongResultWithItsTypes() {
    JsonNode chart = block(succeeded("""
          - {name: days, type: sql, integration: db, query: "select date '2026-01-01' + n as day, n from generate_series(0, 364) n"}
          - {name: trend, type: chart, data: days, kind: line, x: day, y: n}
        """), "trend").at("/output/chart");

    assertThat(chart.get("x_type").asText()).isEqualTo("date");
    assertThat(chart.at("/series/0/x/364").asText()).isEqualTo("2026-12-31");
    assertThat(chart.at("/series/0/y")).hasSize(365);
  }

  @Test
  void takesExpressionsListsAndLoopVariables() {
    JsonNode run = succeeded(DEALS + """
          - {name: some, type: chart, data: "deals.data | selectattr('total') | list", kind: pie, x: stage, y: total}
          - {name: whole, type: chart, data: "{{ deals }}", kind: pie, x: stage, y: total}
          - {name: listed, type: chart, data: [{stage: All, total: "{{ deals.row_count }}"}], kind: bar, x: stage, y: total}
          - name: each
            type: for
            each: rows
            in: "deals.data | batch(1) | list"
            blocks:
              - {name: one, type: chart, data: rows, kind: bar, x: stage, y: total}
        """);

    assertThat(Stream.of("some", "whole", "listed", "one[0]")
            .map(step -> block(run, step).at("/output/chart/series/0/y").toString()))
        .containsExactly("[1200.50]", "[1200.50,null]", "[2]", "[1200.50]");
  }

  @Test
  void saysWhatIsWrongWithItsData() {
    JsonNode run = run(DEALS + """
          - {name: bare, type: sql, integration: db, query: "select 1 as total where false"}
          - {name: many, type: sql, integration: db, query: "select n from generate_series(1, 5001) n"}
          - {name: typo, type: chart, data: bare, kind: bar, x: total, y: totl}
          - {name: long, type: chart, data: many, kind: line, x: n, y: n}
          - {name: count, type: chart, data: deals.row_count, kind: bar, x: a, y: b}
        """);

    assertThat(block(run, "typo").at("/error/message").asText())
        .startsWith("typo: there is no column \"totl\". Did you mean \"total\"?");
    assertThat(block(run, "long").at("/error/message").asText()).contains("would have 5,001");
    assertThat(block(run, "count").at("/error/message").asText()).contains("it gave a number");
    assertThat(server
            .admin()
            .putReport(
                "bad",
                "name: Bad\nblocks:\n" + DEALS
                    + "  - {name: c, type: chart, data: dels, kind: bar, x: a, y: b}")
            .error(400))
        .contains("Did you mean \"deals\"?");
  }

  private static String result(JsonNode run, String step, String extension) {
    return "/runs/%s/blocks/%s/result.%s".formatted(run.get("id").asText(), step, extension);
  }

  private static JsonNode succeeded(String blocks) {
    JsonNode run = run(blocks);
    assertThat(run.get("status").asText()).as(run.get("error").toString()).isEqualTo("succeeded");
    return run;
  }

  private static JsonNode run(String blocks) {
    Client admin = server.admin();
    return admin.awaitEnd(admin
        .post("/runs", Map.of("source", "name: Charts\nblocks:\n" + blocks))
        .json()
        .get("id")
        .asText());
  }
}
