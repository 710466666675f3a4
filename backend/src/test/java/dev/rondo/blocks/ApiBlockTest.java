package dev.rondo.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rondo.deliveries.Sender;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.http.HttpService;
import dev.rondo.integrations.http.HttpType;
import dev.rondo.reports.Block;
import dev.rondo.reports.Output;
import dev.rondo.templates.JsonValue;
import dev.rondo.templates.Scope;
import dev.rondo.templates.Template;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.HttpSink.Reply;
import dev.rondo.work.Cancelled;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiBlockTest {
  @AutoClose
  private static final MessageBlocks blocks = new MessageBlocks();

  @AutoClose
  private final HttpSink sink = new HttpSink();

  private final Sender sender = blocks.test.start();
  private final Map<String, Object> variables = new HashMap<>(Map.of(
      "base",
      sink.url(""),
      "name",
      "O'Brien, \"Pat\"\r\nX-Evil: 1 & é",
      "rows",
      new JsonValue(List.of(Map.of("total", new BigDecimal("1909198862420847982.50"))))));

  @Test
  void theAnswerIsExactInTemplates() {
    sink.script(Reply.json(201, "{\"total\": 1909198862420847982.50, \"tags\": [true, null]}")
        .with("X-Next", "2"));
    Block block = compile("url: '{{ base }}/x'");
    Output output = blocks.run(block, sender, variables, 0);
    Scope scope =
        MessageBlocks.scope(Map.of("api", block.value(output, MessageBlocks.scope(variables))));
    assertThat(Template.parse(
                "{{ api.status }} {{ api.headers['x-next'] }} {{ api.data().total }} {{ api }}")
            .render(scope)
            .text())
        .isEqualTo(
            "201 2 1909198862420847982.50 {\"total\": 1909198862420847982.50, \"tags\": [true, null]}");
    assertThat(blocks.test.entries(sender)).isEmpty();
  }

  @Test
  void valuesAreEncodedForTheUrlTheHeadersAndTheJson() {
    run("""
        integration: crm
        url: people/{{ name }}?a={{ name }}
        headers: {X-Name: "{{ name }}"}
        json: {rows: "{{ rows }}", text: "Hi {{ name }}"}""", sender);
    HttpSink.Received request = sink.requests().getFirst();
    String encoded = "O%27Brien%2C%20%22Pat%22%0D%0AX-Evil%3A%201%20%26%20%C3%A9";
    assertThat(request.method() + " " + request.target())
        .isEqualTo("POST /v1/people/" + encoded + "?a=" + encoded);
    assertThat(request.headers())
        .containsEntry("X-Key", "secret-key")
        .containsEntry("Content-Type", "application/json")
        .doesNotContainKey("X-Evil");
    assertThat(request.json())
        .isEqualTo(Map.of(
            "rows",
            ((JsonValue) variables.get("rows")).value(),
            "text",
            "Hi " + variables.get("name")));
  }

  @Test
  void aJsonBodyEncodesEachValueOnce() {
    run("""
        url: "{{ base }}"
        headers: {content-type: application/json}
        body: |
          {"names": ["{{ name }}", {{ name }}], "rows": [{{ rows }}], "text": {{ '[1]' }} }
        """, sender);
    assertThat(sink.requests().getFirst().json())
        .isEqualTo(Map.of(
            "names", Collections.nCopies(2, variables.get("name")),
            "rows", Collections.nCopies(1, ((JsonValue) variables.get("rows")).value()),
            "text", "[1]"));
  }

  @Test
  void whatAFilterEncodedIsNotEncodedAgain() {
    run("""
        url: "{{ base }}/{{ '../a b' | urlencode }}?b={{ 'é&' | urlencode }}&{{ {'c': 'x y', 'd': 1} | urlencode }}"
        headers: {Content-Type: application/json}
        body: '[{{ name | tojson }}, {{ rows | tojson }}, "{{ [1] | tojson }}"]'
        """, sender);
    HttpSink.Received request = sink.requests().getFirst();
    assertThat(request.target()).isEqualTo("/..%2Fa%20b?b=%C3%A9%26&c=x+y&d=1");
    assertThat(request.json())
        .isEqualTo(
            List.of(variables.get("name"), ((JsonValue) variables.get("rows")).value(), "[1]"));
  }

  @Test
  void aPostIsRepeatedUnderOneKeyAndNotAgainOnResume() {
    sink.script(
        Reply.DROP, Reply.status(429).with("Retry-After", "17"), Reply.json(200, "{\"id\": 7}"));
    String yaml = "{method: post, url: '{{ base }}/hook'}";
    Output first = run(yaml, sender);
    assertThat(run(yaml, blocks.test.resume(sender))).isEqualTo(first);
    assertThat(sink.requests())
        .hasSize(3)
        .extracting(request -> request.header("Idempotency-Key"))
        .doesNotContainNull()
        .containsOnly(sink.requests().getFirst().header("Idempotency-Key"));
    assertThat(blocks.test.pauses).extracting(Duration::toSeconds).containsExactly(1L, 17L);
    assertThat(blocks.test.entries(sender)).containsExactly(sink.url("") + " sent");
  }

  @Test
  void aPostThatWasOnceInDoubtIsNotCalledFailed() {
    sink.script(Reply.DROP, Reply.status(503));
    assertThatThrownBy(() -> run("{integration: crm, body: x, retries: 1}", sender))
        .hasMessageContaining("answered 503. Rondo tried 2 times. It may or may not");
    assertThat(blocks.test.entries(sender)).containsExactly(sink.url("") + " unknown");
  }

  @Test
  void onlyPassingFaultsAreRetried() {
    sink.script(Reply.status(503), Reply.json(422, "{\"error\": \"bad secret-key\"}"));
    assertThatThrownBy(() -> run("integration: crm", sender))
        .hasMessage(sink.url("") + " answered 422: {\"error\":\"bad [redacted]\"}.");
    assertThat(sink.requests()).hasSize(2);
  }

  @Test
  void anAcceptedPostIsSentEvenIfItsAnswerIsOfNoUse() {
    sink.script(Reply.of(200, "text/plain; charset=utf-8", new byte[] {(byte) 0xC3}));
    assertThatThrownBy(() -> run("{integration: crm, body: x}", sender))
        .hasMessageContaining("The request itself was accepted");
    assertThat(blocks.test.entries(sender)).containsExactly(sink.url("") + " sent");
  }

  @Test
  void aDryRunReadsButDoesNotWrite() {
    Sender dry = blocks.test.startDry();
    assertThat(run("{integration: crm, json: {a: 1}}", dry).fields())
        .containsEntry("dry_run", true)
        .containsEntry("body", "{\"a\":1}");
    assertThat(run("integration: crm", dry).fields()).containsEntry("status", 200L);
    assertThat(sink.requests()).extracting(HttpSink.Received::method).containsExactly("GET");
  }

  @Test
  void cancellingEndsTheWaitForAnAnswer() {
    sink.hold();
    CompletableFuture<Void> running = CompletableFuture.runAsync(
        () -> run("{integration: crm, body: x, timeout_s: 600}", sender),
        Thread::startVirtualThread);
    await().until(() -> !sink.requests().isEmpty());
    sender.cancellation().cancel();
    assertThatThrownBy(running::join).hasCauseInstanceOf(Cancelled.class);
    assertThat(blocks.test.entries(sender)).containsExactly(sink.url("") + " unknown");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      url: "{{ base }}/{{ nope }}"                | url, line 1:
      url: /relative                              | must start with https://
      {integration: crm, json: 1, body: x}        | not both
      {integration: crm, headers: {Host: x}}      | sets the header Host itself
      {integration: crm, headers: {"a: b": x}}    | only letters
      {integration: crm, method: FETCH}           | one of get
      """)
  void mistakesAreExplained(String yaml, String message) {
    assertThatThrownBy(() -> run(yaml, sender))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(message);
    assertThat(sink.requests()).isEmpty();
  }

  private Output run(String yaml, Sender from) {
    return blocks.run(compile(yaml), from, variables, 0);
  }

  private Block compile(String yaml) {
    HttpService crm = new HttpType(blocks.caller)
        .connect(new Fields(
            Map.of("base_url", sink.url("/v1"), "headers", Map.of("X-Key", "secret-key"))));
    return MessageBlocks.compile(
        new ApiBlock.Type(MessageBlocks.serving(crm), blocks.test.ledger, blocks.caller), yaml);
  }
}
