package dev.rondo.conversations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.testing.BridgeClient;
import dev.rondo.testing.Chat;
import dev.rondo.testing.Client;
import dev.rondo.testing.TestServer;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChatTest extends AgentFixture {
  @ParameterizedTest
  @MethodSource("dev.rondo.testing.models.ModelStandIn#all")
  void aSecondRequestHoldsTheFirstOnesCallsAndResults(ModelStandIn vendor) {
    use(vendor);
    configure("role: Count carefully.\npermissions: {use_memory: true}");
    model.script(
        remember("ARR is MRR times 12")
            .andCall("make_plan", Map.of("steps", List.of(Map.of("title", "Look")))),
        Turn.text("Noted."),
        Turn.text("Twelve."));

    Chat chat = ask("Remember ARR.");
    assertThat(chat.answer()).isEqualTo("Noted.");
    assertThat(chat.say("Times what?").answer()).isEqualTo("Twelve.");

    assertThat(lastRequest().results())
        .extracting(Seen.Result::name)
        .containsExactly("write_memory", "make_plan");
    assertThat(lastRequest().system())
        .contains("You are Ada", "Count carefully.", "ARR is MRR times 12");
    JsonNode view = chat.rest();
    assertThat(view.get("totals").get("turns").asInt()).isEqualTo(3);
    assertThat(view.get("totals").get("tool_calls").asInt()).isEqualTo(2);
    assertThat(view.get("totals").get("model").asText()).isEqualTo(model.model());
    assertThat(view.get("cost_usd").decimalValue()).isPositive();
    assertThat(admin
            .get("/agents/" + agent + "/memories/notes")
            .json()
            .get("author_kind")
            .asText())
        .isEqualTo("agent");
  }

  @Test
  void aBadCallComesBackAsAnErrorThatTheModelCanActOn() {
    model.script(
        Turn.call("write_memory", Map.of())
            .andCall("make_plan", Map.of("step", 1))
            .andRawCall("make_plan", "{\"steps\": ["),
        Turn.text("Sorry."));

    assertThat(ask("Go").answer()).isEqualTo("Sorry.");
    assertThat(lastRequest().results())
        .allMatch(Seen.Result::error)
        .extracting(Seen.Result::content)
        .satisfiesExactly(
            lacking -> assertThat(lacking).contains("no tool \"write_memory\"", "make_plan"),
            wrong -> assertThat(wrong).contains("\"steps\" is required", "no field \"step\""),
            broken -> assertThat(broken).contains("not valid JSON"));
  }

  @Test
  void theAnswerStreamsOverTheBridgeAndStopKeepsWhatWasWritten() {
    model.hold();
    model.script(
        Turn.text("One two three four five six seven eight nine ten.")
            .with(Turn.Twist.STALLS_MIDWAY),
        Turn.text("Again."));
    Chat chat = ask("Count");
    JsonObject news;
    try (BridgeClient listener = new BridgeClient(admin)) {
      await().until(() -> model.requests().size() == 1);
      assertThat(listener.send("register", "conversation." + chat.id())).isEqualTo("registered");
      model.release();
      do {
        news = listener.next().getJsonObject("body");
      } while (news.getString("text", "").isEmpty());
    }
    assertThat(news.getInteger("after")).isEqualTo(1);
    assertThat("One two three four five six seven eight nine ten.")
        .startsWith(news.getString("text"));

    chat.post("/stop", null).json();

    assertThat(chat.answer()).isEqualTo("Stopped.");
    assertThat(chat.rest().at("/messages/1/text").asText()).startsWith(news.getString("text"));
    assertThat(chat.say("Go on").answer()).isEqualTo("Again.");
  }

  @Test
  void messagesThatArriveWhileItWorksAreAnsweredInOrder() {
    model.hold();
    model.answer(seen -> Turn.text("Re: " + seen.last().text()));
    Chat chat = ask("first").say("second").say("third");
    assertThat(chat.until(view -> !view.at("/messages/0/pending").asBoolean())
            .findValuesAsText("pending"))
        .containsExactly("false", "true", "true");
    model.release();

    assertThat(chat.rest().get("messages").findValuesAsText("text"))
        .containsExactly("first", "Re: first", "second", "Re: second", "third", "Re: third");
  }

  @Test
  void aQuestionWaitsWithoutALeaseUntilItIsAnswered() {
    configure("permissions: {ask_user_question: true}");
    model.script(
        Turn.call(
            "ask_user_question", Map.of("question", "Which?", "options", List.of("EMEA", "APAC"))),
        Turn.text("APAC it is."));
    Chat chat = ask("Report");

    assertThat(chat.rest().get("status").asText()).isEqualTo("waiting");
    assertThat(server
            .services()
            .db()
            .exists("select from conversations where lease_token is not null"))
        .isFalse();
    assertThat(chat.say("APAC").answer()).isEqualTo("APAC it is.");
    assertThat(lastRequest().results().getFirst().content()).isEqualTo("{\"answer\":\"APAC\"}");
  }

  @Test
  void stoppingWhileItWaitsAnswersTheOpenCalls() {
    configure("permissions: {ask_user_question: true}");
    model.script(Turn.call("ask_user_question", Map.of("question", "Which?")), Turn.text("Fine."));
    Chat chat = ask("Report");
    chat.rest();

    chat.post("/stop", null).json();

    assertThat(chat.answer()).isEqualTo("Stopped.");
    assertThat(chat.say("Never mind").answer()).isEqualTo("Fine.");
  }

  @Test
  void aPersonApprovesEditsOrRejectsExactlyWhatWouldBeSaved() {
    configure("permissions: {use_memory: true}\napprovals: [write_memory]");
    model.script(remember("one"), remember("two"), remember("three"), Turn.text("Done."));
    Chat chat = ask("Remember");
    String memory = "/agents/" + agent + "/memories/notes";

    assertThat(chat.calls().getFirst().at("/preview/content").asText()).isEqualTo("one");
    admin.get(memory).error(404);
    chat.post("/calls/1/approve", null).json();
    chat.post("/calls/1/approve", null).error(409);
    chat.rest();
    assertThat(admin.get(memory).json().get("content").asText()).isEqualTo("one");

    assertThat(chat.post("/calls/2/approve", Map.of("input", Map.of("name", "notes")))
            .error(400))
        .contains("\"content\" is required");
    chat.post("/calls/2/approve", Map.of("input", Map.of("name", "notes", "content", "edited")))
        .json();
    chat.rest();
    chat.post("/calls/3/reject", Map.of("reason", "Not that")).json();

    assertThat(chat.answer()).isEqualTo("Done.");
    assertThat(admin.get(memory).json().get("content").asText()).isEqualTo("edited");
    assertThat(admin.get(memory + "/versions").json().get("items")).hasSize(2);
    assertThat(lastRequest().results().get(1).content()).contains("approved", "edited");
    assertThat(lastRequest().results().get(2).content())
        .isEqualTo("Admin rejected this, so it was not done. They said: Not that");
  }

  @Test
  void aConversationTakenOverDoesNotRepeatAMutatingTool() {
    configure("permissions: {use_memory: true}");
    model.answer(seen -> {
      if (seen.results().isEmpty()) {
        model.hold();
        return remember("once");
      }
      return Turn.text("Saved.");
    });
    Chat chat = ask("Remember");
    await().until(() -> model.requests().size() == 2);

    takeOver(chat);
    await().until(() -> model.requests().size() == 3);
    model.release();

    assertThat(chat.answer()).isEqualTo("Saved.");
    assertThat(chat.roles()).containsExactly("user", "assistant", "assistant");
    assertThat(admin
            .get("/agents/" + agent + "/memories/notes")
            .json()
            .get("version")
            .asInt())
        .isEqualTo(1);
  }

  @Test
  void aCallThatARestartInterruptedIsReportedAndNotRunAgain() {
    configure("permissions: {use_memory: true}\napprovals: [write_memory]");
    model.script(remember("in doubt"), Turn.text("I will check."));
    Chat chat = ask("Remember");
    chat.rest();

    server.services().db().update("""
        with call as (update tool_calls set status = 'running' where conversation_id = $1)
        update conversations set status = 'running', attempts = 1 where id = $1""", UUID.fromString(chat.id()));

    assertThat(chat.answer()).isEqualTo("I will check.");
    assertThat(lastRequest().results().getFirst().content()).contains("may or may not");
    admin.get("/agents/" + agent + "/memories/notes").error(404);
  }

  @Test
  void theTurnLimitIsAFailureAndCountsAcrossARetryAndARestart() {
    configure("max_turns: 4");
    model.script(plan("a"), Turn.fault(Turn.Fault.OVERLOADED));
    model.answer(seen -> {
      if (model.requests().size() == 3) {
        model.hold();
      }
      return plan("step " + seen.calls().size());
    });
    Chat chat = ask("Loop");
    await().until(() -> model.requests().size() == 4);
    takeOver(chat);
    await().until(() -> model.requests().size() == 5);
    model.release();

    assertThat(chat.failure().get("message").asText()).contains("all its 4 turns");
    assertThat(chat.calls()).hasSize(4);
    assertThat(admin
            .get("/conversations/" + chat.id() + "/trace")
            .json()
            .get("model_calls")
            .findValuesAsText("status"))
        .contains("failed");
  }

  @Test
  void aRepeatedCallGetsAWarningAndThenStopsTheAgent() {
    configure("permissions: {use_memory: true}");
    model.answer(seen -> remember("same"));

    Chat chat = ask("Go");

    assertThat(chat.failure().get("message").asText()).contains("looping", "write_memory");
    assertThat(model.requests()).hasSize(3);
    assertThat(lastRequest().results().getLast().content())
        .contains("already made this exact call", "not run a second time");
    assertThat(admin
            .get("/agents/" + agent + "/memories/notes")
            .json()
            .get("version")
            .asInt())
        .isEqualTo(1);
  }

  @Test
  void withoutLoopDetectionOnlyTheTurnLimitStopsIt() {
    configure("max_turns: 5\nguardrails: {loop_detection: false}");
    model.answer(seen -> plan("same"));

    assertThat(ask("Go").failure().get("message").asText()).contains("5 turns");
  }

  @ParameterizedTest
  @MethodSource("dev.rondo.testing.models.ModelStandIn#all")
  void aLongHistoryIsCompactedWithEachCallBesideItsResult(ModelStandIn vendor) {
    use(vendor);
    Map<String, Object> small = model.integration();
    small.put("context_tokens", 12_000);
    admin.put("/integrations/model", small).json();
    model.contextTokens(12_000);
    AtomicInteger turns = new AtomicInteger();
    model.answer(seen -> seen.tools().isEmpty()
        ? Turn.text("SUMMARY")
        : turns.incrementAndGet() < 12
            ? plan(turns + " long".repeat(1200))
            : Turn.text("Finished."));

    Chat chat = ask("The original request");

    assertThat(chat.answer()).isEqualTo("Finished.");
    assertThat(chat.roles()).contains("summary");
    assertThat(chat.calls()).hasSize(11);
    assertThat(lastRequest().userTexts().getFirst()).contains("SUMMARY", "The original request");
    assertThat(lastRequest().calls())
        .isNotEmpty()
        .hasSizeLessThan(11)
        .hasSameSizeAs(lastRequest().results());
  }

  @Test
  void anAnswerThatWasCutOffIsAFailureAndCanBeFollowedUp() {
    model.script(
        Turn.text("A very long answer that never ends").with(Turn.Twist.CUT_OFF),
        Turn.text("Short."));
    Chat chat = ask("Write");

    assertThat(chat.failure().get("message").asText()).contains("output limit");
    assertThat(chat.say("Shorter").answer()).isEqualTo("Short.");
    assertThat(chat.rest().get("error").isNull()).isTrue();
  }

  @Test
  void aChatIsItsStartersAndNeedsTheAgentToStayShared() {
    Client viewer = server.addUser("viewer", "viewer");
    Client other = server.addUser("other", "editor");
    Map<String, String> own =
        Map.of("kind", "user", "id", TestServer.ADMIN_EMAIL, "access", "edit");
    model.answer(seen -> Turn.text("Hello."));
    viewer.post("/conversations", Map.of("agent", agent, "message", "Hi")).error(404);
    admin
        .put(
            "/agents/" + agent + "/sharing",
            Map.of("grants", List.of(own, Map.of("kind", "everyone", "access", "view"))))
        .json();

    Chat chat = Chat.start(viewer, agent, "Hi");

    assertThat(chat.answer()).isEqualTo("Hello.");
    for (String path : List.of("", "/trace", "/files/table_1.csv")) {
      other.get("/conversations/" + chat.id() + path).error(404);
    }
    assertThat(other.get("/conversations").json().get("items")).isEmpty();
    try (BridgeClient listener = new BridgeClient(other)) {
      assertThat(listener.send("register", "conversation." + chat.id())).isEqualTo("err");
    }
    admin.put("/agents/" + agent + "/sharing", Map.of("grants", List.of(own))).json();
    chat.post("/messages", Map.of("message", "Still there?")).error(404);
    assertThat(viewer.get("/conversations?mine=true").json().findValuesAsText("title"))
        .containsExactly("Hi");
    assertThat(viewer.get("/usage").json().get("runs").asInt()).isZero();
  }

  @Test
  void anInactiveOrDeletedAgentsConversationsStayReadable() {
    model.answer(seen -> Turn.text("Hello."));
    Chat chat = ask("Hi");
    chat.rest();

    configure("active: false");
    assertThat(chat.post("/messages", Map.of("message", "More")).error(409)).contains("inactive");
    admin.delete("/agents/" + agent);

    assertThat(chat.answer()).isEqualTo("Hello.");
    assertThat(chat.rest().get("agent_name").asText()).isEqualTo("Ada");
  }
}
