package dev.rondo.conversations;

import static dev.rondo.testing.RunReading.block;
import static dev.rondo.testing.RunReading.statuses;
import static dev.rondo.testing.RunReading.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.Chat;
import dev.rondo.testing.Client;
import dev.rondo.testing.HttpSink;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgentStepTest extends AgentFixture {
  private static final String SEVERITY = """
      - name: review
        type: agent_step
        agent: AGENT
        prompt: "Look at {{ metric }}"
        output:
          - {name: severity, type: enum, values: [low, high], description: How bad it is}
          - {name: drop, type: number}
          - {name: causes, type: list, required: false}
          - {name: advice, required: false}
      - {name: metric, type: parameter, value: users}
      - {name: note, type: text, text: "{{ review.severity }} {{ review.drop + 1 }} {{ review.causes }} {{ review.advice or 'no advice' }}: {{ review }}"}
      """;

  private final HttpSink sink = new HttpSink();

  @AfterEach
  void closeSink() {
    sink.close();
  }

  @Test
  void theAgentFillsTheSchemaAndHasNoMutatingTools() {
    configure("permissions: {use_memory: true, ask_user_question: true}");
    model.script(
        Turn.text("I forgot."),
        Turn.call("submit_result", Map.of("severity", "awful", "drop", 1))
            .andCall("write_memory", Map.of("name", "n", "content", "c")),
        Turn.call("submit_result", Map.of("severity", "high", "drop", new BigDecimal("41.50"))),
        Turn.text("Users **fell** <b>."));

    JsonNode run = run(SEVERITY);

    assertThat(text(run, "note")).isEqualTo("high 42.50 [] no advice: Users **fell** <b>.");
    assertThat(block(run, "note").at("/output/html").asText())
        .contains("<strong>fell</strong> &lt;b&gt;");
    assertThat(lastRequest().toolNames())
        .contains("submit_result", "read_memory")
        .doesNotContain("write_memory", "create_block", "ask_user_question");
    assertThat(lastRequest()
            .tools()
            .get("submit_result")
            .at("/properties/severity/description")
            .asText())
        .isEqualTo("How bad it is");
    assertThat(lastRequest().userTexts())
        .hasSize(2)
        .startsWith("Look at users")
        .last()
        .asString()
        .contains("Call submit_result with severity, drop");
    assertThat(lastRequest().results())
        .extracting(Seen.Result::error)
        .containsExactly(true, true, false);
    JsonNode output = block(run, "review").get("output");
    assertThat(output.at("/totals/turns").asInt()).isEqualTo(4);
    Chat chat = new Chat(admin, output.get("conversation_id").asText());
    assertThat(chat.rest().get("cost_usd")).isEqualTo(output.get("cost_usd"));
    assertThat(chat.post("/messages", Map.of("message", "More")).error(409))
        .contains("belongs to a run");
  }

  @Test
  void aResultThatIsNeverSubmittedFailsTheStep() {
    model.answer(seen -> Turn.text("No."));

    JsonNode run = run(SEVERITY);

    assertThat(run.at("/error/message").asText()).startsWith("review: ").contains("not submitted");
    assertThat(block(run, "review").at("/output/conversation_id").asText()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      fail              | 1 | failed    | step:failed other:succeeded uses:skipped apart:skipped
      skip_destinations | 1 | succeeded | step:failed other:succeeded uses:skipped apart:skipped
      fallback          | 1 | succeeded | step:succeeded other:succeeded uses:succeeded apart:succeeded
      skip_destinations | 0 | failed    | step:failed other:succeeded uses:skipped apart:skipped
      fallback          | 0 | failed    | step:failed other:succeeded uses:skipped apart:succeeded
      """)
  void onFailureDecidesWhatFollowsUnlessABudgetWasSpent(
      String mode, int cap, String status, String blocks) {
    model.answer(seen -> Turn.fault(Turn.Fault.WRONG_KEY));

    JsonNode run = run("""
        - {name: step, type: agent_step, agent: AGENT, prompt: Hi, on_failure: %s, fallback_text: No comment., max_cost_usd: %d}
        - {name: other, type: text, text: x}
        - {name: uses, type: api, method: POST, url: SINK/uses, json: {text: "{{ step.text }}"}}
        - {name: apart, type: api, method: POST, url: SINK/apart}
        """.formatted(mode, cap));

    assertThat(run.get("status").asText()).isEqualTo(status);
    assertThat(String.join(" ", statuses(run))).isEqualTo(blocks);
    assertThat(run.at("/error/code").asText().equals("budget_exceeded")).isEqualTo(cap == 0);
    assertThat(sink.requests())
        .filteredOn(sent -> sent.target().equals("/uses"))
        .map(HttpSink.Received::body)
        .isEqualTo(
            blocks.contains("uses:succeeded") ? List.of("{\"text\":\"No comment.\"}") : List.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: c, type: if, condition: true, blocks: [{name: step, STEP}]}, {name: out, SEND, after: c}",
        "{name: step, STEP}, {name: c, type: if, condition: false, blocks: [{name: t, type: text, text: '{{ step }}'}]}, {name: out, SEND, after: t}",
        "{name: l, type: for, each: n, in: [1], max_cost_usd: 1, blocks: [{name: step, STEP}]}, {name: out, SEND}"
      })
  void aFailedStepHoldsBackDestinationsWhereverTheyStand(String blocks) {
    model.answer(seen -> Turn.fault(Turn.Fault.WRONG_KEY));

    JsonNode run = run("  ["
        + blocks
            .replace(
                "STEP", "type: agent_step, agent: AGENT, prompt: Hi, on_failure: skip_destinations")
            .replace("SEND", "type: api, method: POST, url: 'SINK/'")
        + "]");

    assertThat(run.get("status").asText()).isEqualTo("succeeded");
    assertThat(statuses(run)).contains("out:skipped");
    assertThat(sink.requests()).isEmpty();
  }

  @Test
  void aPreambleIsNeverDeliveredAsTheReply() {
    model.script(
        Turn.text("Let me look.")
            .andCall("make_plan", Map.of("steps", List.of(Map.of("title", "Look")))),
        Turn.text(""),
        Turn.text("All is well."));

    assertThat(block(run("- {name: step, type: agent_step, agent: AGENT, prompt: Hi}"), "step")
            .at("/output/text")
            .asText())
        .isEqualTo("All is well.");
  }

  @Test
  void aMisspeltAgentIsNotHiddenByAFallback() {
    assertThat(
            run("- {name: step, type: agent_step, agent: nobody, prompt: Hi, on_failure: fallback, fallback_text: x}")
                .at("/error/message")
                .asText())
        .isEqualTo("step: there is no agent \"nobody\".");
  }

  @Test
  void aTraceShowsTheSystemPromptOnlyToThoseWhoMayUseTheAgent() {
    model.script(Turn.text("Fine."));
    String trace = "/conversations/"
        + block(run("- {name: step, type: agent_step, agent: AGENT, prompt: Hi}"), "step")
            .at("/output/conversation_id")
            .asText()
        + "/trace";
    admin
        .put(
            "/reports/" + agent + "/sharing",
            Map.of("grants", List.of(Map.of("kind", "everyone", "access", "edit"))))
        .json();

    assertThat(admin.get(trace).json().get("system_prompt").asText()).contains("You are Ada");
    assertThat(server
            .addUser("reader", "viewer")
            .get(trace)
            .json()
            .get("system_prompt")
            .asText())
        .isEmpty();
  }

  @Test
  void withNoModelAStepFollowsItsOnFailure() {
    admin.delete("/integrations/model");

    JsonNode run = run(
        "- {name: step, type: agent_step, agent: AGENT, prompt: Hi, on_failure: fallback, fallback_text: Quiet.}\n- {name: note, type: text, text: '{{ step }}'}");

    assertThat(text(run, "note")).isEqualTo("Quiet.");
    assertThat(block(run, "step").at("/output/error/message").asText()).contains("Integrations");
  }

  @Test
  void aSlowAgentTimesOutAndIsStopped() {
    model.hold();
    String id = start("- {name: step, type: agent_step, agent: AGENT, prompt: Hi}");
    await().until(() -> model.requests().size() == 1);

    server.clock().advance(Duration.ofMinutes(5));

    assertThat(admin.awaitEnd(id).at("/error/message").asText()).contains("timed out after 300 s");
    await().until(() -> model.hangUps() == 1);
  }

  @Test
  void cancellingTheRunStopsItsAgent() {
    model.hold();
    String id = start(
        "- {name: step, type: agent_step, agent: AGENT, prompt: Hi, on_failure: fallback, fallback_text: x}");
    await().until(() -> model.requests().size() == 1);

    admin.post("/runs/" + id + "/cancel", null).json();

    assertThat(statuses(admin.awaitEnd(id))).containsExactly("step:cancelled");
    await().until(() -> model.hangUps() == 1);
  }

  @Test
  void aRunTakenOverKeepsItsConversation() {
    model.hold();
    model.answer(seen -> Turn.text("Once."));
    String id = start("- {name: step, type: agent_step, agent: AGENT, prompt: Hi}");
    await().until(() -> model.requests().size() == 1);

    server
        .services()
        .db()
        .update(
            "update runs set lease_token = null, lease_until = null where id = $1",
            UUID.fromString(id));
    await()
        .until(() -> server
            .services()
            .db()
            .exists("select from runs where id = $1 and attempts = 2", UUID.fromString(id)));
    model.release();

    assertThat(block(admin.awaitEnd(id), "step").at("/output/text").asText()).isEqualTo("Once.");
    assertThat(model.requests()).hasSize(1);
  }

  @Test
  void theThirdDollarStepDoesNotStartUnderATwoDollarReport() {
    model.answer(seen -> Turn.text("Fine."));

    JsonNode run = run("""
        - {name: one, type: agent_step, agent: AGENT, prompt: a}
        - {name: two, type: agent_step, agent: AGENT, prompt: "{{ one }}"}
        - {name: three, type: agent_step, agent: AGENT, prompt: "{{ two }}", on_failure: fallback, fallback_text: x}
        max_agent_cost_usd: 2
        """);

    assertThat(statuses(run)).containsExactly("one:succeeded", "two:succeeded", "three:failed");
    assertThat(run.at("/error/message").asText())
        .startsWith("three: report cost $3.0000 exceeds limit $2.0000");
    assertThat(model.requests()).hasSize(2);
  }

  @Test
  void aLoopsEntriesShareItsCap() {
    Map<String, Object> settings = model.integration();
    settings.put("prices", Map.of(model.model(), Map.of("input", 0, "output", 100)));
    admin.put("/integrations/model", settings).json();
    model.answer(seen -> Turn.text("Fine.").usage(10, 1000));

    JsonNode run = run(
        "- {name: l, type: for, each: n, in: range(4), concurrency: 1, max_cost_usd: 0.2, blocks: [{name: s, type: agent_step, agent: AGENT, prompt: 'No. {{ n }}'}]}");

    assertThat(statuses(run))
        .containsExactly(
            "l:failed", "s[0]:succeeded", "s[1]:succeeded", "s[2]:failed", "s[3]:failed");
    assertThat(run.at("/error/message").asText()).startsWith("s[2]: loop cost $");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      {name: a, STEP}, {name: b, STEP}, {name: c, STEP}, {name: d, STEP}              | d: a report may have 3 blocks of type agent_step at most
      {name: l, type: for, each: n, in: [1], blocks: [{name: a, STEP}]}               | the loop "l" must set max_cost_usd
      {name: a, STEP, on_failure: fallback}                                           | needs a "fallback_text"
      {name: a, STEP, output: [{name: s, type: enum}]}                                | needs "values"
      {name: a, STEP, output: [{name: text}]}                                         | cannot name a field
      {name: a, STEP, output: [{name: severity}]}, {name: t, type: text, text: "{{ a.severty }}"} | Did you mean "severity"?
      {name: a, type: agent_run, agent: x, prompt: x}                                 | no block type "agent_run"
      """)
  void savingRefuses(String blocks, String message) {
    assertThat(admin
            .putReport(
                "refused",
                "{name: R, blocks: ["
                    + blocks.replace("STEP", "type: agent_step, agent: x, prompt: x") + "]}")
            .error(400))
        .contains(message);
  }

  @Test
  void aReportCannotUseAnAgentThatItsAuthorCannot() {
    Client editor = server.addUser("editor", "editor");
    editor
        .putReport("borrowed", report("- {name: step, type: agent_step, agent: AGENT, prompt: Hi}"))
        .json();

    assertThat(admin
            .awaitEnd(admin.start("borrowed", Map.of()))
            .at("/error/message")
            .asText())
        .contains("is not shared with editor");
    assertThat(model.requests()).isEmpty();
  }

  @Test
  void anAgentRunSeesThePayloadThreeWaysAndWaitsForApproval() {
    configure("permissions: {use_memory: true}\napprovals: [write_memory]");
    model.script(remember("alerted"), Turn.text("Logged."));
    String id = startAgentRun();

    JsonNode waiting = admin.awaitRun(id, run -> run.get("status").asText().equals("waiting"));
    assertThat(statuses(waiting)).containsExactly("agent_run:waiting");
    assertThat(lastRequest().userTexts()).containsExactly("users users users {\"hours\": 1.50} []");
    conversationOf(id).post("/calls/1/approve", null).json();

    assertThat(block(admin.awaitEnd(id), "agent_run").at("/output/text").asText())
        .isEqualTo("Logged.");
    assertThat(admin.get("/agents/" + agent + "/memories/notes").status()).isEqualTo(200);
  }

  @Test
  void cancellingAWaitingAgentRunWithdrawsItsRequest() {
    configure("permissions: {use_memory: true}\napprovals: [write_memory]");
    model.script(remember("alerted"));
    String id = startAgentRun();
    admin.awaitRun(id, run -> run.get("status").asText().equals("waiting"));

    admin.post("/runs/" + id + "/cancel", null).json();

    assertThat(statuses(admin.awaitEnd(id))).containsExactly("agent_run:cancelled");
    assertThat(conversationOf(id).failure().get("message").asText()).contains("stopped");
    conversationOf(id).post("/calls/1/approve", null).error(409);
  }

  private String startAgentRun() {
    String url =
        admin.putReport(agent, """
        name: Alert
        webhook: true
        agent: %s
        prompt: "{{ params.metric }} {{ webhook.parameters.metric }} {{ metric }} {{ window }} [{{ absent }}]"
        """.formatted(agent)).json().get("webhook_url").asText();
    return server
        .stranger()
        .post(url, "{\"metric\": \"users\", \"window\": {\"hours\": 1.50}}")
        .json()
        .get("run_id")
        .asText();
  }

  private static Chat conversationOf(String run) {
    return new Chat(
        admin, admin.get("/conversations?run=" + run).json().at("/items/0/id").asText());
  }

  private String report(String blocks) {
    return "name: Test\nblocks:\n" + blocks.replace("SINK", sink.url("")).replace("AGENT", agent);
  }

  private String start(String blocks) {
    admin.putReport(agent, report(blocks)).json();
    return admin.start(agent, Map.of());
  }

  private JsonNode run(String blocks) {
    return admin.awaitEnd(start(blocks));
  }
}
