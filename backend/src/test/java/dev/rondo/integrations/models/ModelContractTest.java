package dev.rondo.integrations.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Setback;
import dev.rondo.testing.models.AnthropicStandIn;
import dev.rondo.testing.models.CompatibleStandIn;
import dev.rondo.testing.models.GeminiStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.OpenAiStandIn;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import dev.rondo.testing.models.Turn.Fault;
import dev.rondo.testing.models.Turn.Twist;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every vendor, against a stand-in that refuses what the vendor refuses. */
class ModelContractTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @MethodSource("dev.rondo.testing.models.ModelStandIn#all")
  @interface EveryVendor {}

  private static final String LONG_TEXT =
      "Umsätze stiegen um 12 % 📈, \"quoted\"\nand so on. ".repeat(6);
  private static final List<ToolSpec> TOOLS = List.of(
      new ToolSpec(
          "run_sql", "Runs a query", Map.of("type", "object", "additionalProperties", false)),
      new ToolSpec("notify.send_event", "Rings the bell", Map.of("type", "object")));
  private static final Message.User QUESTION = new Message.User("How are sales?");

  private static Vertx vertx;
  private static Transport transport;

  private final List<String> texts = new ArrayList<>();
  private final Cancellation cancellation = new Cancellation();
  private final Attempt attempt = new Attempt(100_000, 1000, texts::add);

  @BeforeAll
  static void start() {
    vertx = Vertx.vertx();
    transport = new Transport(vertx, Duration.ofMinutes(1));
  }

  @AfterAll
  static void stop() {
    vertx.close().await();
  }

  @EveryVendor
  void streamsTextWithoutItsThinking(ModelStandIn vendor) {
    vendor.script(Turn.text(LONG_TEXT));
    Reply reply = ask(vendor, attempt);

    assertThat(reply.message().text()).isEqualTo(LONG_TEXT);
    assertThat(reply.stop()).isEqualTo(Reply.Stop.DONE);
    assertThat(texts).allMatch(LONG_TEXT::startsWith).last().isEqualTo(LONG_TEXT);
    assertThat(attempt.isEstimated()).isFalse();
    Seen seen = vendor.requests().getFirst();
    assertThat(seen.model()).isEqualTo(vendor.model());
    assertThat(seen.system()).isEqualTo("Be brief.");
    assertThat(seen.maxOutputTokens()).isEqualTo(1000);
    assertThat(seen.toolNames()).containsExactly("run_sql", "notify__send_event");
    assertThat(seen.tools().get("run_sql").has("additionalProperties")).isTrue();
  }

  @EveryVendor
  void parallelCallsComeBackWithTheirThinkingAndResults(ModelStandIn vendor) {
    assertToolRoundTrip(vendor, Turn.text("Looking."));
  }

  @EveryVendor
  void aServerMayAnswerWithPlainJson(ModelStandIn vendor) {
    assertToolRoundTrip(vendor, Turn.text("Looking.").with(Twist.PLAIN_JSON));
    assertThat(texts).containsExactly("Looking.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"OLLAMA", "GATEWAY", "ROUTER"})
  void otherCompatibleServersWorkToo(CompatibleStandIn.Manner manner) {
    try (ModelStandIn server = new CompatibleStandIn(manner)) {
      assertToolRoundTrip(server, Turn.text("Looking."));
      assertThat(server.requests().getFirst().maxOutputTokens()).isEqualTo(1000);
    }
  }

  private void assertToolRoundTrip(ModelStandIn vendor, Turn first) {
    String exact = "{\"n\":12345678901234567890.123456789,\"query\":\"select 'é'\"}";
    vendor.script(
        first.andRawCall("run_sql", exact).andCall("notify__send_event", Map.of()),
        Turn.text("Up."));
    Message.Assistant calling = ask(vendor, attempt).message();
    assertThat(calling.calls())
        .extracting(ToolCall::name)
        .containsExactly("run_sql", "notify.send_event");
    assertThat(calling.calls()).extracting(ToolCall::arguments).containsExactly(exact, "{}");
    assertThat(calling.calls()).extracting(ToolCall::id).doesNotHaveDuplicates().doesNotContain("");

    Message results = new Message.Results(List.of(
        new ToolResult(calling.calls().get(1), "no bell", true),
        new ToolResult(calling.calls().get(0), "42", false)));
    assertThat(next(vendor, "Be brief.", TOOLS, List.of(QUESTION, calling, results))
            .text())
        .isEqualTo("Up.");
    Seen seen = vendor.requests().getLast();
    assertThat(seen.signedTurns()).isOne();
    assertThat(seen.history().get(1).text()).isEqualTo("Looking.");
    assertThat(seen.calls().getFirst().input()).hasToString(exact);
    assertThat(seen.results())
        .containsExactly(
            new Seen.Result("run_sql", "42", false),
            new Seen.Result("notify__send_event", "no bell", true));
  }

  @EveryVendor
  void countsEachTokenOnceWithThinkingAsOutput(ModelStandIn vendor) {
    Usage billed = new Usage(700, 300, 2000, vendor instanceof GeminiStandIn ? 0 : 50);
    vendor.script(Turn.text("Up.").usage(billed));
    assertThat(ask(vendor, attempt).usage()).isEqualTo(billed);
  }

  @EveryVendor
  void aGrowingConversationIsReadFromTheCache(ModelStandIn vendor) {
    vendor.answer(seen -> Turn.text("Up."));
    String system = "Know the rules. ".repeat(400);
    Reply first = client(vendor)
        .send(vendor.model(), new Prompt(system, List.of(QUESTION), TOOLS), attempt, cancellation);
    Reply second = client(vendor)
        .send(
            vendor.model(),
            new Prompt(system, List.of(QUESTION, first.message(), QUESTION), TOOLS),
            fresh(),
            cancellation);
    assertThat(second.usage().cacheRead()).isEqualTo(first.usage().prompt());
  }

  @EveryVendor
  void historyReplaysAfterTheSystemPromptToolsOrBeginningChanged(ModelStandIn vendor) {
    vendor.answer(seen -> Turn.call("run_sql", Map.of("query", "select 1")));
    List<Message> history = new ArrayList<>(List.of(QUESTION));
    advance(vendor, "Be brief.", TOOLS, history);
    advance(vendor, "Be thorough.", TOOLS, history);
    advance(vendor, "Be thorough.", TOOLS.subList(0, 1), history);
    history.subList(0, 3).clear();
    history.addFirst(new Message.User("Summary: sales are up."));
    advance(vendor, "Be thorough.", TOOLS, history);
    advance(vendor, "Be thorough.", TOOLS, history);
    assertThat(vendor.requests().getLast().signedTurns()).isPositive();
    advance(vendor, "", List.of(), history);
    assertThat(vendor.requests().getLast().results()).hasSize(4);
  }

  @EveryVendor
  void aConversationMovesBetweenVendorsAccountsAndModels(ModelStandIn vendor) {
    Function<Seen, Turn> twoCalls = seen ->
        Turn.call("run_sql", Map.of("step", seen.calls().size())).andCall("run_sql", Map.of());
    vendor.answer(twoCalls);
    List<Message> history = new ArrayList<>(List.of(QUESTION));
    ModelStandIn.all().forEach(other -> {
      try (other) {
        other.answer(twoCalls);
        advance(other, "Be brief.", TOOLS, history);
        advance(vendor, "Be brief.", TOOLS, history);
      }
    });
    assertThat(vendor.requests().getLast().results()).hasSize(14);
    assertThat(vendor.requests().getLast().signedTurns()).isEqualTo(3);

    client(vendor)
        .send("gpt-4-other", new Prompt("Be brief.", history, TOOLS), attempt, cancellation);
    assertThat(vendor.requests().getLast().signedTurns()).isZero();
  }

  @EveryVendor
  void untidyHistoryIsAccepted(ModelStandIn vendor) {
    vendor.script(Turn.text(""), Turn.text("Fine."));
    Message.Assistant silent = ask(vendor, attempt).message();
    ToolCall broken = new ToolCall("a.b:1", "no such.tool", "{\"query\": ");
    ToolCall unanswered = new ToolCall("a.b:2", "run_sql", "[]");
    next(
        vendor,
        "",
        TOOLS,
        List.of(
            new Message.Assistant("Earlier.", List.of(), "not a turn"),
            new Message.User("One."),
            silent,
            new Message.User("Two."),
            new Message.User(" "),
            new Message.Assistant("\n", List.of(broken, unanswered), null),
            new Message.Results(List.of(new ToolResult(broken, "", true))),
            new Message.User("Three."),
            new Message.Assistant("Done.", List.of(), null)));

    Seen seen = vendor.requests().getLast();
    assertThat(seen.userTexts()).containsExactly("Go on.", "One.\n\nTwo.", "Three.", "Go on.");
    assertThat(seen.calls().getFirst().input().path("invalid_json").asText())
        .isEqualTo("{\"query\": ");
    assertThat(seen.results()).hasSize(2).allMatch(Seen.Result::error);
  }

  @EveryVendor
  void argumentsThatAreNotJsonDoNotEndTheConversation(ModelStandIn vendor) {
    vendor.script(Turn.text("").andRawCall("run_sql", "{\"query\": sel"), Turn.text("Sorry."));
    if (vendor instanceof GeminiStandIn) {
      assertThatThrownBy(() -> ask(vendor, attempt))
          .isInstanceOf(Setback.class)
          .hasMessageContaining("MALFORMED");
      return;
    }
    List<Message> history = new ArrayList<>(List.of(QUESTION));
    assertThat(advance(vendor, "", TOOLS, history).calls().getFirst().arguments())
        .isEqualTo("{\"query\": sel");
    assertThat(advance(vendor, "", TOOLS, history).text()).isEqualTo("Sorry.");
  }

  @EveryVendor
  void saysWhyTheModelStopped(ModelStandIn vendor) {
    vendor.script(Turn.text("word ".repeat(2000)), Turn.text("No.").with(Twist.DECLINED));
    Reply cut = ask(vendor, attempt);
    assertThat(cut.stop()).isEqualTo(Reply.Stop.LENGTH);
    assertThat(cut.usage().output()).isEqualTo(1000);
    assertThat(ask(vendor, fresh()).stop()).isEqualTo(Reply.Stop.REFUSED);
  }

  @EveryVendor
  void tellsFaultsThatPassFromThoseThatDoNot(ModelStandIn vendor) {
    vendor.script(
        Turn.fault(Fault.OVERLOADED),
        Turn.rateLimited(Duration.ofSeconds(34)),
        Turn.fault(Fault.OUT_OF_CREDIT),
        Turn.fault(Fault.TOO_LONG));
    assertThatThrownBy(() -> ask(vendor, attempt))
        .isInstanceOf(Setback.class)
        .hasMessageContaining("verloaded");
    assertThat(attempt.usage()).isEqualTo(Usage.NONE);
    assertThatThrownBy(() -> ask(vendor, fresh()))
        .isInstanceOfSatisfying(
            Setback.class, setback -> assertThat(setback.retryAfter()).hasSeconds(34));
    assertThatThrownBy(() -> ask(vendor, fresh()))
        .isExactlyInstanceOf(Failure.class)
        .hasMessageContaining("billing");
    assertThatThrownBy(() -> ask(vendor, fresh())).isInstanceOf(ContextOverflow.class);
  }

  @EveryVendor
  void aRefusalInsideTheStreamCostsNothing(ModelStandIn vendor) {
    for (Fault fault : List.of(Fault.RATE_LIMITED, Fault.OUT_OF_CREDIT)) {
      vendor.script(Turn.fault(fault).with(Twist.FAULT_IN_STREAM));
      Attempt refused = fresh();
      assertThatThrownBy(() -> ask(vendor, refused))
          .hasMessageContaining(fault == Fault.RATE_LIMITED ? "limiting the rate" : "billing");
      assertThat(refused.usage()).isEqualTo(Usage.NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {28, 2512, 90_000})
  void aPauseNamedInsideTheStreamIsKept(long millis) {
    try (ModelStandIn vendor = new OpenAiStandIn()) {
      vendor.script(Turn.rateLimited(Duration.ofMillis(millis)).with(Twist.FAULT_IN_STREAM));
      assertThatThrownBy(() -> ask(vendor, attempt))
          .isInstanceOfSatisfying(
              Setback.class, setback -> assertThat(setback.retryAfter()).hasMillis(millis));
    }
  }

  @Test
  void anAnswerThatTheServerGaveUpIsChargedAndNotTakenAsWhole() {
    try (ModelStandIn gemini = new GeminiStandIn();
        ModelStandIn compatible = new CompatibleStandIn()) {
      for (ModelStandIn vendor : List.of(gemini, compatible)) {
        vendor.script(Turn.text("Sales were 1,2").usage(700, 30).with(Twist.ABANDONED));
        Attempt abandoned = fresh();
        assertThatThrownBy(() -> ask(vendor, abandoned))
            .isInstanceOf(Setback.class)
            .hasMessageContaining("broke off its answer (");
        assertThat(abandoned.usage()).isEqualTo(new Usage(700, 30, 0, 0));
      }
    }
  }

  @EveryVendor
  void aStreamThatBreaksMayPassAndIsEstimated(ModelStandIn vendor) {
    for (Twist twist : List.of(Twist.DROPS_MIDWAY, Twist.FAILS_MIDWAY)) {
      vendor.script(Turn.text(LONG_TEXT).with(twist));
      Attempt broken = fresh();
      assertThatThrownBy(() -> ask(vendor, broken)).isInstanceOf(Setback.class);
      assertThat(broken.isEstimated()).isTrue();
      assertThat(broken.usage().prompt()).isBetween(50L, 250L);
      assertThat(broken.usage().output()).isBetween(20L, 120L);
    }
  }

  @EveryVendor
  void missingUsageIsEstimated(ModelStandIn vendor) {
    vendor.script(Turn.text(LONG_TEXT).with(Twist.NO_USAGE));
    assertThat(ask(vendor, attempt).usage().output()).isBetween(100L, 120L);
    assertThat(attempt.isEstimated()).isTrue();
  }

  @EveryVendor
  void stoppingClosesTheStream(ModelStandIn vendor) {
    vendor.script(Turn.text(LONG_TEXT).with(Twist.STALLS_MIDWAY));
    Attempt stopped = new Attempt(100_000, 1000, text -> cancellation.cancel());
    assertThatThrownBy(() -> ask(vendor, stopped)).isInstanceOf(Cancelled.class);
    await().pollDelay(Duration.ZERO).until(() -> vendor.hangUps() == 1);
    assertThat(stopped.usage().output()).isPositive();
  }

  @Test
  void silenceEndsTheAttempt() {
    try (ModelStandIn vendor = new AnthropicStandIn()) {
      vendor.hold();
      ModelClient impatient =
          client(vendor.integration(), new Transport(vertx, Duration.ofMillis(200)));
      assertThatThrownBy(() -> impatient.send(
              vendor.model(), new Prompt("", List.of(QUESTION), TOOLS), attempt, cancellation))
          .isInstanceOf(Setback.class)
          .hasMessageContaining("sent nothing");
    }
  }

  @EveryVendor
  void testingListsModelsAndExplainsMistakes(ModelStandIn vendor) {
    assertThat(client(vendor).test()).endsWith("which offers 1 model.");
    assertThat(client(vendor, "default_model", "typo").test()).endsWith("typo, is not among them.");
    assertThatThrownBy(client(vendor, "api_key", "wrong-key")::test)
        .hasMessageContaining("did not accept the API key")
        .hasMessageNotContaining("wro");
    assertThatThrownBy(client(vendor, "base_url", vendor.url() + "/more")::test)
        .hasMessageContaining("base URL");
    assertThat(vendor.requests()).isEmpty();
  }

  @Test
  void aKeyThatTheServerQuotesIsLeftOutOfTheError() {
    try (ModelStandIn vendor = new CompatibleStandIn()) {
      vendor.answer(seen -> {
        throw new IllegalStateException("bad " + ModelStandIn.API_KEY);
      });
      assertThatThrownBy(() -> ask(vendor, attempt)).hasMessageContaining("bad [key]");
    }
  }

  @Test
  void aServerThatIsDownCostsNothing() throws IOException {
    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String url = "http://127.0.0.1:" + notListening.getLocalPort();
      ModelClient client = client(Map.of("type", "openai_compatible", "base_url", url), transport);
      assertThatThrownBy(() ->
              client.send("any", new Prompt("", List.of(QUESTION), TOOLS), attempt, cancellation))
          .isInstanceOf(Setback.class)
          .hasMessageContaining("cannot reach " + url);
    }
    assertThat(attempt.usage()).isEqualTo(Usage.NONE);
  }

  private Reply ask(ModelStandIn vendor, Attempt next) {
    return client(vendor)
        .send(
            vendor.model(), new Prompt("Be brief.", List.of(QUESTION), TOOLS), next, cancellation);
  }

  private Message.Assistant next(
      ModelStandIn vendor, String system, List<ToolSpec> tools, List<Message> history) {
    return client(vendor)
        .send(vendor.model(), new Prompt(system, history, tools), fresh(), cancellation)
        .message();
  }

  /** Adds the model's next turn to the history, and a result for each of its calls. */
  private Message.Assistant advance(
      ModelStandIn vendor, String system, List<ToolSpec> tools, List<Message> history) {
    Message.Assistant turn = next(vendor, system, tools, history);
    history.add(turn);
    history.add(new Message.Results(
        turn.calls().stream().map(call -> new ToolResult(call, "ok", false)).toList()));
    return turn;
  }

  private static Attempt fresh() {
    return new Attempt(100_000, 1000, text -> {});
  }

  private static ModelClient client(ModelStandIn vendor) {
    return client(vendor.integration(), transport);
  }

  private static ModelClient client(ModelStandIn vendor, String setting, String value) {
    Map<String, Object> settings = vendor.integration();
    settings.put(setting, value);
    return client(settings, transport);
  }

  private static ModelClient client(Map<String, Object> settings, Transport over) {
    Fields fields = new Fields(settings);
    Vendor vendor = fields.choice("type", Vendor.class);
    return new ModelClient(vendor, ModelSettings.read(vendor, fields), over);
  }
}
