package dev.rondo.toolbox;

import static dev.rondo.toolbox.Workbench.reach;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.access.Reach;
import dev.rondo.errors.ErrorCode;
import dev.rondo.reports.CompiledReport;
import dev.rondo.testing.Client;
import dev.rondo.testing.TestMail;
import dev.rondo.work.Cancelled;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReportToolsTest {
  private static final Reach REACH = reach(false, "ana@example.com", "#sales");
  private static final String MAILING = """
      name: Mailing
      webhook: true
      blocks:
        - {name: who, type: parameter, value: ana@example.com}
        - {name: mail, type: email, integration: mail, to: "{{ who }}", subject: Hello}
      """;

  private static Workbench bench;
  private static TestMail mail;

  @BeforeAll
  static void start() {
    bench = new Workbench();
    mail = new TestMail();
    bench.server.addDatabase("db", true, "create table notes (text text)");
    bench.admin.put("/integrations/mail", mail.integration()).json();
  }

  @AfterAll
  static void stop() {
    bench.close();
    mail.close();
  }

  @BeforeEach
  void startOtherWork() {
    bench.restart();
  }

  @Test
  void aReportIsReplacedOnlyAtTheVersionThatWasRead() {
    Map<String, Object> first = Map.of("id", "kept", "yaml", MAILING);
    assertThat(call().dry().run("write_report", first).get("yaml").asText()).isEqualTo(MAILING);
    assertThat(bench.admin.get("/reports/kept").status()).isEqualTo(404);
    call().run("write_report", first);

    JsonNode read = call().run("read_report", Map.of("id", "kept"));
    assertThat(read.get("yaml").asText()).isEqualTo(MAILING);
    assertThat(read.toString()).doesNotContain("token");
    bench.admin.putReport("kept", MAILING + "description: A person's\n").json();
    for (Workbench.Call call : List.of(call().dry(), call())) {
      assertThat(call.refusal(ErrorCode.CONFLICT, "write_report", first)).contains("read_report");
      assertThat(call.refusal(
              ErrorCode.CONFLICT,
              "write_report",
              Map.of(
                  "id", "kept", "yaml", MAILING, "version", read.get("version").asLong())))
          .contains("version 2");
    }
    assertThat(call()
            .run("write_report", Map.of("id", "kept", "yaml", MAILING, "version", 2L))
            .get("version")
            .asInt())
        .isEqualTo(3);
    assertThat(bench.admin.get("/reports/kept/versions").json().findValuesAsText("author_kind"))
        .containsExactly("agent", "human", "agent");
  }

  @Test
  void problemsComeBackWithBlockAndLine() {
    assertThat(call()
            .refusal(
                ErrorCode.BAD_INPUT,
                "write_report",
                Map.of("id", "typo", "yaml", MAILING.replace("{{ who", "{{ woh"))))
        .contains("mail", "Did you mean \"who\"?", "line 5 of the YAML");
    assertThat(call()
            .refusal(ErrorCode.BAD_INPUT, "write_report", Map.of("id", "Bad id", "yaml", MAILING)))
        .contains("cannot be an id");
  }

  @Test
  void theFormatThatTheToolTeachesCompiles() {
    String description =
        bench.server.services().tools().get("write_report").definition().description();
    CompiledReport example =
        bench.server.services().reports().compile(description.split("\n\n", -1)[1]);

    assertThat(example.problems()).isEmpty();
    assertThat(example.graph()).hasSizeGreaterThan(5);
  }

  @Test
  void toolsHaveThePersonsSharing() {
    bench.admin.putReport("private", MAILING).json();
    Client editor = bench.server.addUser("ed", "editor");
    Client viewer = bench.server.addUser("vi", "viewer");
    Map<String, Object> id = Map.of("id", "private");

    assertThat(call()
            .run("list_reports", Map.of("query", "private"))
            .get("reports")
            .findValuesAsText("id"))
        .containsExactly("private");
    assertThat(call().as(editor).run("list_reports", Map.of()).get("reports")).isEmpty();
    call().as(editor).refusal(ErrorCode.NOT_FOUND, "read_report", id);
    call().as(editor).refusal(ErrorCode.NOT_FOUND, "run_report", id);
    call()
        .as(editor)
        .refusal(
            ErrorCode.NOT_FOUND,
            "write_report",
            Map.of("id", "private", "yaml", MAILING, "version", 1L));
    call()
        .as(viewer)
        .refusal(ErrorCode.FORBIDDEN, "write_report", Map.of("id", "mine", "yaml", MAILING));
  }

  @Test
  void anIntegrationThatTheAgentLacksIsRefused() {
    bench.admin.put("/integrations/other", mail.integration()).json();
    String yaml = """
        name: Other
        blocks:
          - {name: always, type: if, condition: "true", blocks: [{name: mail, type: email, integration: other, to: ana@example.com, subject: Hi}]}
        """;
    bench.admin.putReport("other", yaml).json();

    for (Workbench.Call call : List.of(call().dry(), call())) {
      assertThat(
              call.refusal(ErrorCode.FORBIDDEN, "write_report", Map.of("id", "copy", "yaml", yaml)))
          .contains("\"other\"");
      assertThat(call.refusal(ErrorCode.FORBIDDEN, "run_report", Map.of("id", "other")))
          .contains("\"other\"");
      call.refusal(
          ErrorCode.FORBIDDEN,
          "write_report",
          Map.of(
              "id",
              "calls",
              "yaml",
              "{name: Calls, blocks: [{name: get, type: api, url: 'http://127.0.0.1/'}]}"));
    }
  }

  @Test
  void anAgentsVersionStaysBoundUntilAPersonSavesIt() {
    call().run("write_report", Map.of("id", "bound", "yaml", MAILING));
    Map<String, Object> eve = Map.of("who", "eve@example.org");
    String webhook = bench.admin.get("/reports/bound").json().get("webhook_url").asText();

    for (String run : List.of(
        bench.admin.start("bound", eve),
        bench.server.stranger().post(webhook, eve).json().get("run_id").asText())) {
      assertThat(bench.admin.awaitEnd(run).at("/error/code").asText()).isEqualTo("forbidden");
    }
    assertThat(mail.received("eve@example.org")).isEmpty();

    bench.admin.putReport("bound", MAILING).json();
    bench.admin.awaitEnd(bench.admin.start("bound", eve));
    assertThat(mail.received("eve@example.org")).hasSize(1);

    JsonNode byAgent = call().run("run_report", Map.of("id", "bound", "parameters", eve));
    assertThat(byAgent.get("status").asText()).isEqualTo("failed");
    assertThat(byAgent.at("/blocks/0/error").asText()).contains("may not send to eve@example.org");
    assertThat(mail.received("eve@example.org")).hasSize(1);
  }

  @Test
  void sqlUnderAReachNeverWrites() {
    call()
        .run(
            "write_report",
            Map.of(
                "id",
                "writes",
                "yaml",
                "{name: W, blocks: [{name: add, type: sql, integration: db, query: \"insert into notes values ('x')\"}]}"));

    assertThat(call().run("run_report", Map.of("id", "writes")).get("error").asText())
        .contains("may only read");
    assertThat(bench
            .admin
            .awaitEnd(bench.admin.start("writes", Map.of()))
            .at("/error/code")
            .asText())
        .isEqualTo("forbidden");
    assertThat(bench
            .call("db", REACH)
            .run("run_sql", Map.of("query", "select * from notes"))
            .get("rows"))
        .isEmpty();
  }

  @Test
  void aCallStartsOneRunAndGivesTheStartOfItsOutput() {
    bench.admin.putReport("once", MAILING + """
          - {name: many, type: sql, integration: db, query: "select generate_series(1, 1000) as n"}
          - {name: long, type: text, text: "{{ many.table }}"}
        """).json();
    Workbench.Call call = call();
    Map<String, Object> input = Map.of("id", "once");

    assertThat(call.dry().run("run_report", input).get("version").asInt()).isOne();
    assertThat(call.dry()
            .refusal(
                ErrorCode.BAD_INPUT,
                "run_report",
                Map.of("id", "once", "parameters", Map.of("woh", "x"))))
        .contains("Did you mean");
    assertThat(call()
            .run("run_report", Map.of("id", "once", "dry_run", true))
            .get("status")
            .asText())
        .isEqualTo("succeeded");
    assertThat(mail.received("ana@example.com")).isEmpty();
    JsonNode output = call.run("run_report", input);

    assertThat(call.run("run_report", input)).isEqualTo(output);
    assertThat(mail.received("ana@example.com")).hasSize(1);
    assertThat(output.findValue("first_rows")).hasSize(10);
    assertThat(output.toString()).contains("\"row_count\":1000", "[cut: ").hasSizeLessThan(4_000);
    assertThat(latestRun("once").get("trigger").asText()).isEqualTo("agent");
    assertThat(output.get("url").asText())
        .endsWith("/runs/" + latestRun("once").get("id").asText());
  }

  @Test
  void stopCancelsTheRunButAShutdownDoesNot() {
    bench
        .admin
        .putReport(
            "slow",
            "{name: Slow, blocks: [{name: wait, type: sql, integration: db, query: select pg_sleep(50)}]}")
        .json();
    Workbench.Call interrupted = call();
    String run = interrupt(interrupted, "");
    assertThat(bench
            .server
            .services()
            .db()
            .exists("select 1 from runs where report_id = 'slow' and cancel_requested"))
        .isFalse();
    bench.admin.post("/runs/" + run + "/cancel", null).json();

    bench.requestStop();
    assertThat(bench.admin.awaitEnd(interrupt(call(), run)).get("status").asText())
        .isEqualTo("cancelled");
  }

  @Test
  void aSlowRunIsLeftToGoOn() {
    bench
        .admin
        .putReport(
            "endless",
            "{name: Endless, blocks: [{name: wait, type: sql, integration: db, query: select pg_sleep(50)}]}")
        .json();
    Workbench.Call call = call();
    CompletableFuture<JsonNode> waiting = CompletableFuture.supplyAsync(
        () -> call.run("run_report", Map.of("id", "endless")), Thread::startVirtualThread);

    await().until(() -> {
      bench.server.clock().advance(Duration.ofMinutes(6));
      return waiting.isDone();
    });

    assertThat(waiting.join().get("advice").asText()).contains("goes on");
    String run = latestRun("endless").get("id").asText();
    assertThat(bench.admin.post("/runs/" + run + "/cancel", null).status()).isEqualTo(202);
  }

  /** Cancels a call once it has started a run other than the earlier one, and gives that run. */
  private static String interrupt(Workbench.Call call, String earlier) {
    CompletableFuture<JsonNode> waiting = CompletableFuture.supplyAsync(
        () -> call.run("run_report", Map.of("id", "slow")), Thread::startVirtualThread);
    String run =
        await().until(() -> latestRun("slow").path("id").asText(), id -> !id.equals(earlier));
    call.cancellation.cancel();
    assertThatThrownBy(waiting::join).hasCauseInstanceOf(Cancelled.class);
    return run;
  }

  private static JsonNode latestRun(String report) {
    return bench.admin.get("/runs?report=" + report).json().at("/items/0");
  }

  private static Workbench.Call call() {
    return bench.call(null, REACH);
  }
}
