package dev.rondo.blocks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.deliveries.Sender;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.smtp.SmtpType;
import dev.rondo.reports.Block;
import dev.rondo.reports.Output;
import dev.rondo.testing.TestMail;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmailBlockTest {
  @AutoClose
  private static final MessageBlocks blocks = new MessageBlocks();

  @AutoClose
  private final TestMail mail = new TestMail();

  private final Sender sender = blocks.test.start();
  private final Map<String, Object> variables = Map.of(
      "team",
      List.of("a@example.com", "Bo <b@example.com>"),
      "text",
      "A@example.com, c@example.com",
      "name",
      "Zoë, <x@example.org>\r\nBcc: y@example.org",
      "nobody",
      List.of());

  @Test
  void aMailThatWasNotDeliveredFailsAndCanStillBeRead() {
    Map<String, Object> settings = new HashMap<>(mail.integration());
    settings.put("tls", "starttls");
    Block block = MessageBlocks.compile(
        new EmailBlock.Type(
            MessageBlocks.serving(new SmtpType().connect(new Fields(settings))),
            blocks.test.ledger,
            blocks.results),
        "{integration: mail, to: a@example.com, subject: Hi, body: Hello}");

    Output output = blocks.run(block, sender, variables, 0);

    assertThat(output.fields()).containsEntry("text", "Hello").containsKey("html");
    Block.Shortfall shortfall = block.shortfall(output).orElseThrow();
    assertThat(shortfall.failsRun()).isTrue();
    assertThat(shortfall.failure()).hasMessageStartingWith("a@example.com: ");
    assertThat(mail.received()).isEmpty();
  }

  @Test
  void everyoneGetsOneMailAndNoValueAddsAnyone() throws Exception {
    Output output = run("""
        to: ["{{ team }}", "{{ name }} <d@example.com>"]
        cc: "{{ text }}"
        bcc: e@example.com
        reply_to: help@example.com
        subject: "For {{ name }}"
        body: "# 售价\\n.\\n**{{ name }}**"
        """, sender, 0);

    assertThat(mail.received())
        .extracting(TestMail.Received::recipient)
        .containsExactly(
            "a@example.com", "b@example.com", "c@example.com", "d@example.com", "e@example.com");
    TestMail.Received received = mail.received("e@example.com").getFirst();
    assertThat(received.subject()).isEqualTo("For Zoë, <x@example.org> Bcc: y@example.org");
    assertThat(received.text()).isEqualTo("售价\n\n.\nZoë, <x@example.org>\nBcc: y@example.org");
    assertThat(received.html())
        .contains(
            "<h1 style=", "<strong>Zoë, &lt;x@example.org&gt;<br>Bcc: y@example.org</strong>");
    assertThat(received.mime().getAllRecipients()).hasSize(4);
    assertThat(received.mime().getHeader("Reply-To")).containsExactly("help@example.com");
    assertThat(output.fields())
        .containsEntry("cc", List.of("c@example.com"))
        .containsEntry("bcc", List.of("e@example.com"));
  }

  @Test
  void attachmentsHoldEveryRow() {
    run("""
        to: a@example.com
        subject: Rows
        attach: [deals, {block: deals, filename: "售价/{{ 1 + 1 }}.json"}, {block: deals, format: xlsx}]
        """, sender, 36_000);

    Map<String, byte[]> files = mail.received().getFirst().attachments();
    assertThat(files).containsOnlyKeys("deals.csv", "售价_2.json", "deals.xlsx");
    assertThat(new String(files.get("deals.csv"), UTF_8).lines())
        .hasSize(36_001)
        .endsWith("35999,售价 é");
    assertThat((List<?>) Json.parse(new String(files.get("售价_2.json"), UTF_8))).hasSize(36_000);
    assertThat(files.get("deals.xlsx")).startsWith('P', 'K');
  }

  @Test
  void aDryRunShowsTheMailAndSendsNothing() {
    assertThat(run("{to: a@example.com, subject: Hi, body: '*Hello*'}", blocks.test.startDry(), 0)
            .fields())
        .containsEntry("dry_run", true)
        .hasEntrySatisfying("html", html -> assertThat((String) html).contains("<em>Hello</em>"));
    assertThat(mail.received()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      to: "{{ nobody }}"                                | names nobody
      to: "{{ nope }}"                                  | to, line 1:
      to: "{{ nope }}@example.com"                      | to, line 1:
      to: "{{ text }}, z@example.com"                   | is not one mail address
      to: "{{ name }}"                                  | is not one mail address
      to: "{{ [{'email': 'a@example.com'}] }}"          | holds an object
      cc: a@example.com                                 | "to" is required
      to: a@example.com, attach: [note]                 | no rows to attach
      to: a@example.com, attach: [deals, deals]         | two attachments are named
      to: a@example.com, attach: [{block: x, format: y}] | one of json, csv, xlsx
      """)
  void mistakesAreExplainedAndNothingIsSent(String settings, String message) {
    assertThatThrownBy(() -> run("{subject: Hi, " + settings + "}", sender, 0))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(message);
    assertThat(mail.received()).isEmpty();
  }

  private Output run(String yaml, Sender from, int rows) {
    Clients clients = MessageBlocks.serving(new SmtpType().connect(new Fields(mail.integration())));
    String complete = yaml.startsWith("{")
        ? "{integration: mail, " + yaml.substring(1)
        : "integration: mail\n" + yaml;
    return blocks.run(
        MessageBlocks.compile(
            new EmailBlock.Type(clients, blocks.test.ledger, blocks.results), complete),
        from,
        variables,
        rows);
  }
}
