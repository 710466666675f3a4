package dev.rondo.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.http.Routes;
import dev.rondo.testing.Answer;
import dev.rondo.testing.ServerFixture;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportApiTest extends ServerFixture {

  @Test
  void aJoinedListInSqlIsRefusedOnSaving() {
    assertThat(admin.putReport("joined", """
    name: Joined
    blocks:
      - name: q
        type: sql
        run: false
        query: select 1 where 1 in ({{ [1, 2] | join(',') }})
    """).error(400))
        .startsWith("q, line 1: this makes one text of the whole list");
  }

  @Test
  void onlyTheIdNewIsReserved() {
    String report = "{name: A, blocks: [{name: a, type: text, text: a}]}";
    assertThat(admin.putReport("new", report).error(400)).contains("cannot be an id");
    assertThat(admin.put("/agents/new", Map.of("name", "A")).error(400))
        .contains("cannot be an id");
    admin.putReport("check", report).json();
    assertThat(admin.get("/reports/check").json().get("id").asText()).isEqualTo("check");
    assertThat(admin.delete("/reports/check").status()).isEqualTo(204);
  }

  @Test
  void everySaveIsAVersionAndKeepsTheAuthorsText() {
    String first = "# Kept.\nname: First\nblocks:\n  - {name: a, type: text, text: one}\n";
    admin.putReport("versions", first).json();
    Answer second = admin.putReport("versions", first.replace("one", "two"));

    assertThat(second.header("ETag")).isEqualTo("\"2\"");
    assertThat(admin.get("/reports/versions/versions").json().findValuesAsText("version"))
        .containsExactly("2", "1");
    assertThat(admin.get("/reports/versions/versions/1").json().get("source").asText())
        .isEqualTo(first);
    admin.get("/reports/versions/versions/3").error(404);
  }

  @Test
  void ofRacingSavesFromOneVersionOneWins() {
    String report = "{name: Race, blocks: [{name: a, type: text, text: x}]}";
    admin.putReport("race", report).json();

    List<CompletableFuture<Integer>> saves = IntStream.range(0, 8)
        .mapToObj(n -> CompletableFuture.supplyAsync(
            () -> admin.with("If-Match", "\"1\"").putReport("race", report).status(),
            Thread::startVirtualThread))
        .toList();

    assertThat(saves.stream().map(CompletableFuture::join))
        .containsOnly(200, 412)
        .containsOnlyOnce(200);
    assertThat(admin.with("If-None-Match", "*").putReport("race", report).error(412))
        .contains("already exists");
  }

  @Test
  void jsonIsAcceptedAndAFetchedReportCanBeSentBack() {
    String json =
        "{\"name\": \"Json\", \"blocks\": [{\"name\": \"p\", \"type\": \"parameter\", \"value\": 12.50},"
            + "\n\t{\"name\": \"t\", \"type\": \"text\", \"text\": \"{{ p }}\\nnull\"}]}";
    Answer saved = admin.put("/reports/json", json);
    JsonNode again = admin.put("/reports/json", saved.text()).json();

    assertThat(saved.json().get("source").asText()).contains("value: 12.50");
    assertThat(again.get("version").asInt()).isEqualTo(2);
    assertThat(again.get("blocks")).isEqualTo(saved.json().get("blocks"));
  }

  @Test
  void aFileFromWindowsReadsLikeACleanOne() {
    byte[] saved =
        "\uFEFFname: Größe\r\nblocks:\r\n  - name: t\r\n    type: text\r\n    text: |\r\n      a\r\n      b\r\n"
            .getBytes(StandardCharsets.UTF_16LE);

    JsonNode report = admin
        .with("Content-Type", "application/yaml")
        .put("/reports/windows", saved)
        .json();

    assertThat(report.get("name").asText()).isEqualTo("Größe");
    assertThat(report.at("/blocks/0/text").asText()).isEqualTo("a\nb\n");
  }

  @Test
  void listsPageByNameAndSearch() {
    for (String name : List.of("b", "C", "a")) {
      admin
          .putReport(
              "paged-" + name.toLowerCase(Locale.ROOT),
              "{name: 100% " + name + ", blocks: [{name: a, type: text, text: x}]}")
          .json();
    }
    JsonNode first = admin.get("/reports?q=100%25&limit=2").json();
    JsonNode second = admin
        .get("/reports?q=100%25&limit=2&cursor=" + first.get("next_cursor").asText())
        .json();

    assertThat(first.findValuesAsText("name")).containsExactly("100% a", "100% b");
    assertThat(second.findValuesAsText("name")).containsExactly("100% C");
    assertThat(second.get("next_cursor").isNull()).isTrue();
    assertThat(admin.get("/reports?limit=501").error(400)).contains("from 1 to 500");
    assertThat(admin.get("/runs?cursor=!").error(400)).contains("cursor");
  }

  @Test
  void badRequestsGetTheErrorEnvelope() {
    assertThat(admin.putReport("Bad%20Id", "name: x").error(400)).contains("cannot be an id");
    assertThat(admin.putReport("empty", "").error(400)).contains("must be an object");
    assertThat(admin.put("/reports/broken", "{\"name\": ").error(400)).contains("not valid JSON");
    assertThat(admin.get("/reports/nul%00").error(400)).contains("NUL");
    assertThat(admin.get("/nowhere").error(404)).contains("no route");
    assertThat(admin.put("/reports/huge", new byte[Routes.MAX_BODY_BYTES + 1]).error(413))
        .contains("5 MB");
  }

  @Test
  void dependenciesComeFromTheParsedTemplatesInAnyOrder() {
    JsonNode graph = admin.putReport("graph", """
        name: Graph
        blocks:
          - name: last
            type: text
            after: [d]
            text: |
              {{ a }} {# {{ b }} #} {{ 'b' }} {% raw %}{{ b }}{% endraw %}
              {% for b in range(2) %}{{ b }}{% endfor %}{% set c = 1 %}{{ c }} {{ run.id }}
          - {name: a, type: parameter}
          - {name: b, type: parameter}
          - {name: c, type: parameter}
          - {name: d, type: parameter}
          - name: each
            type: for
            each: a
            in: "[b]"
            blocks: [{name: inner, type: text, text: "{{ a }} {{ c }} {{ loop.index }}"}]
        """).json().get("graph");

    assertThat(graph.at("/0/depends_on").toString()).isEqualTo("[\"a\",\"d\"]");
    assertThat(graph.at("/5/depends_on").toString()).isEqualTo("[\"b\"]");
    assertThat(graph.at("/6").toString())
        .isEqualTo(
            "{\"name\":\"inner\",\"type\":\"text\",\"parent\":\"each\",\"branch\":\"blocks\",\"depends_on\":[\"c\"]}");
  }

  @Test
  void everyProblemIsNamedWithItsBlockAndLine() {
    Answer refusal = admin.putReport("faulty", """
        name: Faulty
        blocks:
          - {name: region, type: parameter}
          - name: deals
            type: sql
            integration: db
            query: |
              select *
              from deals
              where region = '{{ regoin }}'
          - name: note
            type: text
            text: |
              Hello
              {% if region %}
          - name: mail
            type: emial
        """);

    assertThat(refusal.error(400))
        .startsWith(
            "deals, line 3: no block is named \"regoin\". Did you mean \"region\"?\nnote, line 2: ");
    JsonNode problems = refusal.tree().at("/error/problems");
    assertThat(problems.findValuesAsText("block")).containsExactly("deals", "note", "mail");
    assertThat(problems.findValuesAsText("line")).containsExactly("10", "15", "17");
    admin.get("/reports/faulty").error(404);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
      {name: a, type: text, text: "{{ b }}"}, {name: b, type: text, text: "{{ c }}"}, {name: c, type: text, text: x, after: a} ¦ a → b → c → a
      {name: a, type: text, text: "{{ a }}"} ¦ a → a
      {name: i, type: if, condition: t, blocks: [{name: t, type: text, text: x}]} ¦ i → t → i
      {name: l, type: for, each: e, in: [1], blocks: [{name: t, type: text, text: "{{ z }}"}]}, {name: z, type: text, text: x, after: l} ¦ t → z → l → t
      {name: l, type: for, each: e, in: [1], blocks: [{name: t, type: text, text: x}]}, {name: z, type: text, text: "{{ t }}"} ¦ runs once for each entry of "l"
      {name: l, type: for, each: owner, in: [1], blocks: [{name: t, type: text, text: "{{ ownr }}"}]} ¦ Did you mean "owner"?
      {name: i, type: if, condition: true, blocks: [{name: t, type: text, text: x}], else: [{name: e, type: text, text: "{{ t }}"}]} ¦ other branch of "i"
      {name: i, type: if, condition: 1 = 1} ¦ i, condition, line 1:
      {name: q, type: sql, integration: db, query: select 1}, {name: t, type: text, text: "{{ q.dta }}"} ¦ "q" has no "dta". Did you mean "data"?
      {name: a, type: text, text: x}, {name: a, type: text, text: y} ¦ already named "a"
      {name: my block, type: text, text: x} ¦ cannot name a block
      {type: text, text: x} ¦ needs a "name"
      {name: a, type: text, txt: x} ¦ Did you mean "text"?
      {name: a, type: text, text: x, afer: b} ¦ Did you mean "after"?
      {name: a, type: text, text: x, after: b} ¦ no block is named "b"
      {name: a, type: text, text: "{% include 'absent' %}"} ¦ absent
      {name: p, type: parameter, kind: date, value: tomorrow} ¦ must be a date
      {name: p, type: parameter, options: [a, b], value: c} ¦ one of a, b
      """)
  void savingRefuses(String blocks, String message) {
    assertThat(admin.putReport("refused", "{name: R, blocks: [" + blocks + "]}").error(400))
        .contains(message);
  }

  @Test
  void aChainOfAThousandBlocksCompilesAndOneMoreIsRefused() {
    IntFunction<String> chain = length -> "name: Chain\nblocks:\n"
        + IntStream.range(1, length)
            .mapToObj(n -> "- {name: b%d, type: text, text: x, after: b%d}\n".formatted(n, n + 1))
            .collect(Collectors.joining())
        + "- {name: b" + length + ", type: text, text: x}\n";

    admin.putReport("chain", chain.apply(1000)).json();
    assertThat(admin.awaitEnd(admin.start("chain", Map.of())).get("status").asText())
        .isEqualTo("succeeded");
    assertThat(admin.putReport("chain", chain.apply(1001)).error(400))
        .contains("1,000 blocks at most");
  }
}
