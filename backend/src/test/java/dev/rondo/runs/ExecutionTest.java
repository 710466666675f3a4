package dev.rondo.runs;

import static dev.rondo.testing.RunReading.block;
import static dev.rondo.testing.RunReading.statuses;
import static dev.rondo.testing.RunReading.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.BridgeClient;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.ServerFixture;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ExecutionTest extends ServerFixture {
  private final HttpSink sink = new HttpSink();

  @BeforeAll
  static void start() {
    server.addDatabase(
        "db",
        false,
        "create table deals (owner text, amount numeric)",
        "insert into deals values ('ana', 10.50), ('ana', 1909198862420847982), ('bo', 0)");
  }

  @AfterEach
  void closeSink() {
    sink.close();
  }

  @Test
  void aLoopWithMuchOutputShowsItsFirstEntriesAndNamesTheRest() {
    JsonNode run = run("""
    - {name: each, type: for, each: n, in: range(30), concurrency: 1, blocks: [{name: page, type: text, text: "{{ 'x' * 400000 }}"}]}
    - {name: last, type: text, text: Done, after: [each]}
    """);

    assertThat(run.at("/blocks/1/output").isObject()).isTrue();
    assertThat(run.at("/blocks/30/output").isNull()).isTrue();
    assertThat(run.at("/blocks/30/omitted").toString()).isEqualTo("[\"output\"]");
    assertThat(text(run, "last")).isEqualTo("Done");
    assertThat(admin
            .get("/runs/" + run.get("id").asText() + "/blocks/page%5B29%5D/result.json")
            .json()
            .get("text")
            .asText())
        .hasSize(400_000);
  }

  @Test
  void blocksRunInDependencyOrderWhateverThePageSays() {
    JsonNode run = run("""
        - {name: note, type: text, text: "{{ total.data().[0]['sum'] }} of {{ run.report }}"}
        - {name: total, type: sql, integration: db, query: "select sum(amount) from ({{ mine }}) deals"}
        - {name: mine, type: sql, run: false, query: "select * from deals where owner = {{ who }};"}
        - {name: who, type: parameter, value: ana}
        """);

    assertThat(text(run, "note")).isEqualTo("1909198862420847992.50 of Test");
    assertThat(block(run, "total").at("/output/rows").toString())
        .isEqualTo("[[1909198862420847992.50]]");
  }

  @Test
  void independentBlocksRunAtTheSameTime() {
    sink.hold();
    String id = start("""
        - {name: a, type: api, url: SINK/a}
        - {name: b, type: api, url: SINK/b}
        - {name: c, type: api, url: SINK/c, after: [a]}
        """);

    await().until(() -> sink.requests().size() == 2);
    admin.awaitRun(id, run -> statuses(run).equals(List.of("a:running", "b:running", "c:queued")));
    sink.release();

    assertThat(statuses(admin.awaitEnd(id)))
        .containsExactly("a:succeeded", "b:succeeded", "c:succeeded");
  }

  @Test
  void aFailureSkipsOnlyWhatDependsOnIt() {
    JsonNode run = run("""
        - {name: broken, type: sql, integration: db, query: select 1 / 0 as n}
        - {name: child, type: text, text: "{{ broken.data | default('hidden') }}"}
        - {name: grandchild, type: if, condition: child, blocks: [{name: inner, type: text, text: x}]}
        - {name: statement, type: text, text: "{{ broken }}"}
        - {name: other, type: text, text: fine}
        """);

    assertThat(statuses(run))
        .containsExactly(
            "broken:failed",
            "child:skipped",
            "grandchild:skipped",
            "inner:skipped",
            "statement:succeeded",
            "other:succeeded");
    assertThat(run.get("status").asText()).isEqualTo("failed");
    assertThat(run.at("/error/message").asText()).startsWith("broken").contains("division by zero");
    assertThat(block(run, "inner").get("skip_reason").asText())
        .isEqualTo("It depends on \"broken\", which failed.");
  }

  @Test
  void aBranchNotTakenSkipsItsUsersUnlessTheyAllowForIt() {
    JsonNode run = run("""
        - name: check
          type: if
          condition: "{{ 1 > 2 }}"
          blocks: [{name: up, type: text, text: up}]
          else: [{name: down, type: text, text: down}]
        - {name: needs, type: text, text: "{{ up }}"}
        - {name: either, type: text, text: "{{ up if up is defined else down }} {{ check }}"}
        - {name: later, type: text, text: x, after: up}
        """);

    assertThat(statuses(run))
        .containsExactly(
            "check:succeeded",
            "up:skipped",
            "down:succeeded",
            "needs:skipped",
            "either:succeeded",
            "later:succeeded");
    assertThat(text(run, "either")).isEqualTo("down False");
    assertThat(run.get("status").asText()).isEqualTo("succeeded");
  }

  @Test
  void loopsAndConditionsNest() {
    JsonNode run = run("""
        - name: per_owner
          type: for
          in: owners.data
          blocks:
            - {name: theirs, type: sql, integration: db, query: "select amount from deals where owner = {{ owner }} order by 1"}
            - name: per_deal
              type: for
              each: deal
              in: theirs.data
              blocks:
                - name: worth
                  type: if
                  condition: deal.amount
                  blocks: [{name: line, type: text, text: "{{ owner }} {{ loop.index }}/{{ loop.length }} {{ deal.amount }}{{ unit }}"}]
        - {name: owners, type: sql, integration: db, query: select distinct owner from deals order by 1}
        - {name: unit, type: parameter, value: €}
        - {name: owner, type: parameter, value: hidden by the entry}
        """);

    assertThat(text(run, "line[0][0]")).isEqualTo("ana 1/2 10.50€");
    assertThat(text(run, "line[0][1]")).isEqualTo("ana 2/2 1909198862420847982€");
    assertThat(block(run, "line[1][0]").get("status").asText()).isEqualTo("skipped");
    assertThat(admin
            .get("/runs/" + run.get("id").asText() + "/blocks/theirs%5B1%5D/result.json")
            .json()
            .toString())
        .isEqualTo("[{\"amount\":0}]");
  }

  @Test
  void oneBadEntryFailsAloneAndAnEmptyLoopDoesNothing() {
    JsonNode run = run("""
        - {name: some, type: for, each: n, in: [1, 0, 2], blocks: [{name: ratio, type: text, text: "{{ 2 // n }}"}]}
        - {name: done, type: text, text: x, after: some}
        - {name: nobody, type: for, each: n, in: "[]", blocks: [{name: never, type: api, method: POST, url: SINK/}]}
        """);

    assertThat(statuses(run))
        .containsExactly(
            "some:failed",
            "ratio[0]:succeeded",
            "ratio[1]:failed",
            "ratio[2]:succeeded",
            "done:skipped",
            "nobody:succeeded",
            "never:skipped");
    assertThat(run.at("/error/message").asText()).startsWith("ratio[1], line 1: ");
    assertThat(block(run, "some").at("/error/message").asText()).contains("1 of 3 entries");
    assertThat(sink.requests()).isEmpty();
  }

  @Test
  void aLoopKeepsToItsConcurrency() {
    sink.hold();
    String id = start(
        "- {name: l, type: for, each: n, in: range(5), concurrency: 2, blocks: [{name: call, type: api, url: 'SINK/{{ n }}'}]}");

    admin.awaitRun(
        id,
        run -> statuses(run).equals(List.of("l:running", "call[0]:running", "call[1]:running")));
    sink.release();

    assertThat(admin.awaitEnd(id).get("status").asText()).isEqualTo("succeeded");
    assertThat(sink.requests())
        .extracting(HttpSink.Received::target)
        .containsExactlyInAnyOrder("/0", "/1", "/2", "/3", "/4");
  }

  @Test
  void aLoopOverSomethingElseSaysWhatToWrite() {
    JsonNode run = run("""
        - {name: q, type: sql, integration: db, query: select 1}
        - {name: l, type: for, in: q, blocks: [{name: t, type: text, text: x}]}
        """);

    assertThat(run.at("/error/message").asText()).contains("must give a list", "add .data");
  }

  @Test
  void oneBlockCannotChangeAnothersData() {
    JsonNode run = run("""
        - {name: ids, type: parameter, value: [1]}
        - {name: q, type: sql, integration: db, query: select 1 as n}
        - {name: first, type: text, text: "{% do ids.append(2) %}{% do q.data[0].update({'n': 5}) %}{{ ids }}"}
        - {name: second, type: text, text: "{{ ids }} {{ q.data }}", after: first}
        """);

    assertThat(text(run, "first")).isEqualTo("[1, 2]");
    assertThat(text(run, "second")).isEqualTo("[1] [{\"n\": 1}]");
  }

  @Test
  void aRunKeepsToTheVersionThatItStartedWith() {
    sink.hold();
    String id = start(
        "- {name: wait, type: api, url: SINK/}\n- {name: note, type: text, text: old, after: wait}");
    admin
        .putReport(
            admin.get("/runs/" + id).json().get("report").asText(),
            "{name: New, blocks: [{name: note, type: text, text: new}]}")
        .json();
    sink.release();

    assertThat(text(admin.awaitEnd(id), "note")).isEqualTo("old");
  }

  @Test
  void cancellingStopsAQueryAndStartsNothingMore() {
    String id = start("""
        - {name: done, type: text, text: x}
        - {name: slow, type: sql, integration: db, query: select pg_sleep(300) as cancel_me}
        - {name: hook, type: api, method: POST, url: SINK/, after: slow}
        """);
    BooleanSupplier sleeping = () -> server
        .services()
        .db()
        .exists(
            "select from pg_stat_activity where wait_event = 'PgSleep' and query like '%cancel_me%'");
    await().until(sleeping::getAsBoolean);

    assertThat(admin.post("/runs/" + id + "/cancel", null).status()).isEqualTo(202);

    JsonNode run = admin.awaitEnd(id);
    assertThat(run.get("status").asText()).isEqualTo("cancelled");
    assertThat(statuses(run)).containsExactly("done:succeeded", "slow:cancelled", "hook:cancelled");
    await().until(() -> !sleeping.getAsBoolean());
    assertThat(sink.requests()).isEmpty();
    admin.post("/runs/" + id + "/cancel", null).error(409);
  }

  @Test
  void theBridgeTellsOfEachChange() {
    sink.hold();
    String id = start("- {name: wait, type: api, url: SINK/}");
    try (BridgeClient listener = new BridgeClient(admin)) {
      admin.awaitRun(id, run -> statuses(run).contains("wait:running"));
      assertThat(listener.send("register", "run." + id)).isEqualTo("registered");
      sink.release();

      assertThat(listener.next().getJsonObject("body").getJsonArray("blocks").encode())
          .isEqualTo("[{\"name\":\"wait\",\"step\":\"wait\",\"status\":\"succeeded\"}]");
      assertThat(listener.next().getJsonObject("body").getString("status")).isEqualTo("succeeded");
    }
  }

  @Test
  void aDryRunSendsNothing() {
    admin
        .putReport("dry", report("- {name: hook, type: api, method: POST, url: SINK/}"))
        .json();

    JsonNode run = admin.awaitEnd(admin
        .post("/reports/dry/runs", Map.of("dry_run", true))
        .json()
        .get("id")
        .asText());

    assertThat(block(run, "hook").at("/output/dry_run").asBoolean()).isTrue();
    assertThat(sink.requests()).isEmpty();
  }

  @Test
  void downloadsHoldEveryRow() {
    JsonNode run = run(
        "- {name: many, type: sql, integration: db, query: 'select n from generate_series(1, 36000) n'}");
    String result = "/runs/" + run.get("id").asText() + "/blocks/many/result.";

    assertThat(block(run, "many").at("/output/rows")).hasSize(100);
    assertThat(block(run, "many").at("/output/row_count").asInt()).isEqualTo(36_000);
    assertThat(admin.get(result + "json").json()).hasSize(36_000);
    assertThat(admin.get(result + "csv").text().lines()).hasSize(36_001).endsWith("36000");
    assertThat(admin.get(result + "xlsx").header("Content-Disposition"))
        .isEqualTo("attachment; filename=\"many.xlsx\"");
  }

  @Test
  void aTextLoopsOverAHundredThousandRows() {
    JsonNode run = run("""
        - {name: q, type: sql, integration: db, query: 'select n, n / 100.0 as part from generate_series(1, 100000) n'}
        - {name: t, type: text, text: "{% for r in q.data %}{{ r.n }}: {{ r.part | round(2) }} {{ loop.index0 }}\\n{% endfor %}"}
        """);

    assertThat(block(run, "t").get("omitted").toString())
        .as(run.get("error").toString())
        .isEqualTo("[\"text\"]");
    assertThat(admin
            .get("/runs/" + run.get("id").asText() + "/blocks/t/result.json")
            .json()
            .get("text")
            .asText()
            .lines())
        .hasSize(100_000)
        .endsWith("100000: 1000.00 99999");
  }

  @Test
  void aMissingIntegrationIsNamed() {
    assertThat(run("- {name: q, type: sql, integration: dbb, query: select 1}")
            .at("/error/message")
            .asText())
        .isEqualTo("q: no integration is named \"dbb\". Did you mean \"db\"?");
  }

  private String report(String blocks) {
    return "name: Test\nblocks:\n" + blocks.replace("SINK", sink.url(""));
  }

  private String start(String blocks) {
    String id = UUID.randomUUID().toString();
    admin.putReport(id, report(blocks)).json();
    return admin.start(id, Map.of());
  }

  private JsonNode run(String blocks) {
    return admin.awaitEnd(start(blocks));
  }
}
