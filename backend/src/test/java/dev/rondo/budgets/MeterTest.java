package dev.rondo.budgets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rondo.deliveries.Backoff;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.models.ContextOverflow;
import dev.rondo.integrations.models.Message;
import dev.rondo.integrations.models.Model;
import dev.rondo.integrations.models.Prompt;
import dev.rondo.integrations.models.Reply;
import dev.rondo.integrations.models.ToolCall;
import dev.rondo.integrations.models.ToolResult;
import dev.rondo.integrations.models.ToolSpec;
import dev.rondo.integrations.models.Usage;
import dev.rondo.testing.TestServer;
import dev.rondo.testing.models.AnthropicStandIn;
import dev.rondo.testing.models.ModelStandIn;
import dev.rondo.testing.models.Seen;
import dev.rondo.testing.models.Turn;
import dev.rondo.testing.models.Turn.Fault;
import dev.rondo.testing.models.Turn.Twist;
import dev.rondo.work.Cancellation;
import dev.rondo.work.Cancelled;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The stand-in's model costs $2 a million tokens in, $2.50 to cache, $0.10 from the cache and $10
 * out.
 */
class MeterTest {
  private static final Prompt PROMPT =
      new Prompt("", List.of(new Message.User("How are sales?")), List.of());

  /** It could cost $0.0025, and $0.1625 with a full allowance of 16,000 tokens. */
  private static final long PROMPT_BOUND = 1000;

  private static TestServer server;

  private final ModelStandIn vendor = new AnthropicStandIn();
  private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
  private final UUID conversation = UUID.randomUUID();
  private final String integration = "i" + conversation;
  private final Meter meter = server.services().meter();
  private Model model;

  @BeforeAll
  static void start() {
    server = TestServer.start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @BeforeEach
  void connect() {
    configure(Map.of());
  }

  @AfterEach
  void disconnect() {
    vendor.close();
    threads.shutdownNow();
  }

  @Test
  void recordsTheExactCost() {
    vendor.script(Turn.text("Up.").usage(new Usage(123, 45, 677, 89)));
    assertThat(call(cap(null)).message().text()).isEqualTo("Up.");

    assertThat(calls(
            "status, cost_usd, priced, estimated, agent_id, model, purpose, max_output_tokens"))
        .containsExactly("succeeded 0.0009862 t f analyst claude-sonnet-5-5 turn 16000");
    assertThat(calls("input_tokens, output_tokens, cache_read_tokens, cache_write_tokens"))
        .containsExactly("123 45 677 89");
    assertThat(spent()).isEqualByComparingTo("0.0009862");
  }

  @Test
  void spendFromBeforeALimitCountsAgainstItUntilItIsThirtyDaysOld() {
    vendor.answer(seen -> Turn.text("Up.").usage(120, 2400));
    call(cap(null));

    assertThatThrownBy(() -> call(cap("0.001")))
        .isInstanceOfSatisfying(
            Failure.class,
            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.BUDGET_EXCEEDED))
        .hasMessage(
            "agent_30d cost $0.0293 exceeds limit $0.0010: $0.0243 was spent in the last 30 days, and the next call"
                + " could cost $0.0051 even with a short answer. Raise the limit, or wait for older spend to drop off.");
    assertThat(vendor.requests()).hasSize(1);

    try (TestServer later = TestServer.over(server.database())) {
      Meter laterMeter = later.services().meter();
      later.clock().advance(Duration.ofDays(30).minusMinutes(1));
      assertThatThrownBy(() -> call(laterMeter, new Cancellation(), cap("0.028")))
          .hasMessageStartingWith("agent_30d cost");
      later.clock().advance(Duration.ofMinutes(2));
      Cap forever = new Cap("session", cap(null).scope(), new BigDecimal("0.028"), false);
      assertThatThrownBy(() -> call(laterMeter, new Cancellation(), forever))
          .hasMessageStartingWith("session cost");
      assertThat(call(laterMeter, new Cancellation(), cap("0.028")).stop())
          .isEqualTo(Reply.Stop.DONE);
    }
  }

  @Test
  void lowersTheAllowanceToTheTightestCapAndFailsIfThatCutsTheAnswerOff() {
    vendor.script(Turn.text("Up.").usage(1000, 50), Turn.text("word ".repeat(2000)));
    Cap step = new Cap("step", "step:" + conversation, new BigDecimal("0.0125"), false);
    call(cap("0.1"), step);
    assertThatThrownBy(() -> call(cap("0.1"), step))
        .hasMessageStartingWith("step cost $0.1650 exceeds limit $0.0125")
        .hasMessageContaining("cut off at the 750 tokens");

    assertThat(vendor.requests()).extracting(Seen::maxOutputTokens).containsExactly(1000, 750);
    assertThat(calls("status, output_tokens")).containsExactly("succeeded 50", "failed 750");
    assertThat(spent()).isBetween(new BigDecimal("0.01"), step.limit());
  }

  @Test
  void anAnswerThatOutrunsTheFullAllowanceIsNoBudgetFailure() {
    vendor.script(Turn.text("Up and up.").with(Twist.CUT_OFF));
    assertThat(call(cap("1")).stop()).isEqualTo(Reply.Stop.LENGTH);
  }

  @Test
  void callersOnTwoNodesThatAreBilledInFullCannotPassACap() throws Exception {
    vendor.answer(seen ->
        Turn.text("Up.").usage(new Usage(0, 1, 0, PROMPT_BOUND)).with(Twist.WHOLE_ALLOWANCE));
    Cap shared = cap("2");
    Cap other = new Cap("report", "report:" + conversation, BigDecimal.TEN, false);
    List<Future<ErrorCode>> outcomes = new ArrayList<>();
    try (TestServer second = TestServer.over(server.database())) {
      for (int caller = 0; caller < 200; caller++) {
        Meter node = caller % 2 == 0 ? meter : second.services().meter();
        Cap[] caps = caller % 3 == 0 ? new Cap[] {shared, other} : new Cap[] {other, shared};
        outcomes.add(threads.submit(() -> {
          while (true) {
            try {
              call(node, new Cancellation(), caps);
            } catch (Failure failure) {
              return failure.code();
            }
          }
        }));
      }
      for (Future<ErrorCode> outcome : outcomes) {
        assertThat(outcome.get()).isEqualTo(ErrorCode.BUDGET_EXCEEDED);
      }
    }
    BigDecimal billed = vendor.requests().stream()
        .map(seen -> BigDecimal.valueOf(250L + seen.maxOutputTokens(), 5))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(billed).isEqualByComparingTo("2").isEqualByComparingTo(spent());
    assertThat(held()).isZero();
  }

  @Test
  void callsWaitForOpenReservationsAndThenGetTheirFullAllowance() throws Exception {
    vendor.answer(seen -> Turn.text("Up."));
    vendor.hold();
    List<Future<Reply>> replies = IntStream.range(0, 20)
        .mapToObj(caller -> threads.submit(() -> call(cap("0.4"))))
        .toList();
    awaitRequests(2);
    vendor.release();
    for (Future<Reply> reply : replies) {
      assertThat(reply.get().message().text()).isEqualTo("Up.");
    }
    assertThat(vendor.requests()).hasSize(20).allMatch(seen -> seen.maxOutputTokens() == 16_000);
  }

  @Test
  void waitingCanBeStoppedAndDoesNotLastForEver() {
    vendor.hold();
    Cancellation first = new Cancellation();
    Future<Reply> open = threads.submit(() -> call(meter, first, cap("0.1")));
    awaitRequests(1);

    Cancellation stop = new Cancellation();
    List<Future<Reply>> stopped = IntStream.range(0, 3)
        .mapToObj(caller -> threads.submit(() -> call(meter, stop, cap("0.1"))))
        .toList();
    Future<Reply> patient = threads.submit(() -> call(cap("0.1")));
    await().during(Duration.ofMillis(200)).until(() -> stopped.stream().noneMatch(Future::isDone));
    stop.cancel();
    stopped.forEach(reply -> assertThatThrownBy(reply::get).hasCauseInstanceOf(Cancelled.class));

    server.clock().advance(Duration.ofMinutes(11));
    assertThatThrownBy(patient::get)
        .hasMessageContaining("other calls still hold $0.1000 after a wait of 10 minutes");
    first.cancel();
    assertThatThrownBy(open::get).hasCauseInstanceOf(Cancelled.class);
    assertThat(calls("status, estimated, cost_usd > 0, error"))
        .containsExactly("failed t t The call was stopped.");
    assertThat(held()).isZero();
  }

  @Test
  void aThousandCallsWaitOnTheVendorAtOnce() throws Exception {
    configure(Map.of("max_30d_cost_usd", 1000));
    vendor.answer(seen -> Turn.text("Up.").usage(100, 30).with(Twist.PLAIN_JSON));
    vendor.hold();
    List<Future<Reply>> replies = IntStream.range(0, 1000)
        .mapToObj(caller -> threads.submit(() -> call(cap(null))))
        .toList();
    awaitRequests(1000);
    vendor.release();
    for (Future<Reply> reply : replies) {
      reply.get();
    }
    assertThat(spent()).isEqualByComparingTo("0.5");
  }

  @Test
  void eachAttemptIsReservedAndChargedOnItsOwn() {
    vendor.script(
        Turn.rateLimited(Duration.ofSeconds(34)),
        Turn.text("Down. ".repeat(50)).usage(500, 100).with(Twist.DROPS_MIDWAY),
        Turn.text("Up.").usage(500, 30));
    List<Duration> pauses = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    Backoff recorded = new Backoff((cancellation, pause) -> pauses.add(pause));
    new Meter(
            server.services().db(),
            server.services().models(),
            recorded,
            server.clock().withZone(ZoneOffset.UTC))
        .call(model, PROMPT, PROMPT_BOUND, account(cap("0.17")), new Cancellation(), texts::add);

    assertThat(pauses).hasSize(2).startsWith(Duration.ofSeconds(34));
    assertThat(texts).containsSubsequence("", "Up.").endsWith("Up.");
    assertThat(calls("status, estimated, input_tokens, cost_usd > 0.001"))
        .containsExactly("failed f 0 f", "failed t 500 t", "succeeded f 500 t");
  }

  @Test
  void billingRefusalsAndLongPromptsAreNotRetriedAndOthersOnlyAFewTimes() {
    vendor.script(Turn.fault(Fault.OUT_OF_CREDIT), Turn.fault(Fault.TOO_LONG));
    vendor.answer(seen -> Turn.fault(Fault.OVERLOADED));
    assertThatThrownBy(this::call).hasMessageContaining("billing");
    assertThatThrownBy(this::call).isInstanceOf(ContextOverflow.class);
    assertThatThrownBy(this::call)
        .hasMessage("Anthropic failed with status 529: Overloaded. Rondo tried 5 times.");
    assertThat(calls("status, cost_usd")).hasSize(7).containsOnly("failed 0");
  }

  @Test
  void aCallWithoutUsageIsMarkedAsEstimated() {
    vendor.script(Turn.text("Up.").with(Twist.NO_USAGE));
    call();
    assertThat(calls("status, estimated, cost_usd > 0")).containsExactly("succeeded t t");
  }

  @Test
  void aLostCallIsChargedInFullOnceAndCorrectedIfItReportsAfterAll() throws Exception {
    vendor.script(Turn.text("Up.").usage(100, 30));
    vendor.hold();
    Future<Reply> stalled = threads.submit(() -> call(cap("1")));
    awaitRequests(1);
    assertThat(calls("status, cost_usd")).containsExactly("reserved 0");

    meter.settleLost(conversation);
    meter.settleLost(conversation);
    assertThat(calls("status, cost_usd")).containsExactly("lost 0.1625");
    assertThat(spent()).isEqualByComparingTo("0.1625");

    vendor.release();
    stalled.get();
    assertThat(calls("status, cost_usd")).containsExactly("succeeded 0.0005");
    assertThat(spent()).isEqualByComparingTo("0.0005");
    assertThat(held()).isZero();
  }

  @Test
  void aReservationThatNobodyResumesIsSwept() {
    new Books(server.services().db(), server.clock().withZone(ZoneOffset.UTC))
        .reserve(Claim.of(model, account(), PROMPT_BOUND, 16_000), true);
    server.clock().advance(Duration.ofMinutes(59));
    assertThat(spent()).isZero();
    server.clock().advance(Duration.ofMinutes(7));
    assertThat(spent()).isEqualByComparingTo("0.1625");
    assertThat(held()).isZero();
  }

  @Test
  void aCapOnAModelWithNoPriceIsRefusedBeforeAnyCall() {
    configure(Map.of("default_model", "claude-next"));
    assertThatThrownBy(() -> call(cap("5")))
        .isInstanceOfSatisfying(
            Failure.class, failure -> assertThat(failure.code()).isEqualTo(ErrorCode.BAD_INPUT))
        .hasMessageContainingAll(
            "no price is known", "claude-next", "agent_30d", "Settings, Integrations");
    assertThat(vendor.requests()).isEmpty();
  }

  @Test
  void aModelWithNoPriceCountsAgainstTheCeilingAtTheDearestPriceUntilItHasOne() {
    configure(Map.of("default_model", "claude-next", "max_30d_cost_usd", 0.11));
    vendor.answer(seen -> Turn.text("Up.").usage(500, 1900));
    call(cap(null));
    assertThat(calls("priced, cost_usd")).containsExactly("f 0");
    assertThat(spent()).isEqualByComparingTo("0.1");
    assertThatThrownBy(() -> call(cap(null)))
        .hasMessageStartingWith("integration_30d cost $0.1253 exceeds limit $0.1100")
        .hasMessageContaining(
            "No price is known for claude-next, so its calls count at the dearest price");

    configure(Map.of(
        "default_model",
        "claude-next",
        "max_30d_cost_usd",
        0,
        "prices",
        Map.of("claude-next", Map.of("input", 0, "output", 0))));
    assertThat(call(cap("0")).stop()).isEqualTo(Reply.Stop.DONE);
  }

  @Test
  void rondoAsksTheDefaultModelUnderItsCeiling() {
    vendor.script(Turn.text("A title"), Turn.text("A tit").with(Twist.CUT_OFF));
    assertThat(meter.ask("title", "Name it.", "Sales", 500)).isEqualTo("A title");
    assertThat(vendor.requests().getFirst().maxOutputTokens()).isEqualTo(500);
    assertThat(calls("purpose, conversation_id is null, agent_id is null"))
        .containsExactly("title t t");
    assertThatThrownBy(() -> meter.ask("title", "Name it.", "Sales", 500))
        .hasMessageContaining("within 500 tokens");

    configure(Map.of("max_30d_cost_usd", 0.001));
    assertThatThrownBy(() -> meter.ask("title", "Name it.", "Sales", 500))
        .hasMessageStartingWith("integration_30d cost");
  }

  @Test
  void theTokenBoundCoversEveryByteThatIsSent() {
    String emoji = "📈".repeat(1000);
    ToolCall call = new ToolCall("1", "run_sql", emoji);
    List<Message> messages = List.of(
        new Message.User(emoji),
        new Message.Assistant(emoji, List.of(call), null),
        new Message.Results(List.of(new ToolResult(call, emoji, false))),
        new Message.Assistant("Up.", List.of(), emoji));
    assertThat(Meter.tokensAtMost(messages)).isBetween(20_000L, 20_500L);
    assertThat(Meter.tokensAtMost(new Prompt(
            emoji, messages, List.of(new ToolSpec("run_sql", emoji, Map.of("title", emoji))))))
        .isBetween(32_000L, 34_000L);
  }

  private void configure(Map<String, Object> changes) {
    Map<String, Object> settings = vendor.integration();
    settings.putAll(changes);
    server.admin().put("/integrations/" + integration, settings).json();
    model = server.services().models().resolve(null, null);
  }

  private Cap cap(String limit) {
    return new Cap(
        "agent_30d", "agent:" + conversation, limit == null ? null : new BigDecimal(limit), true);
  }

  private Account account(Cap... caps) {
    return new Account("turn", conversation, "analyst", List.of(caps));
  }

  private Reply call(Cap... caps) {
    return call(meter, new Cancellation(), caps);
  }

  private Reply call(Meter node, Cancellation cancellation, Cap... caps) {
    return node.call(model, PROMPT, PROMPT_BOUND, account(caps), cancellation, text -> {});
  }

  private void awaitRequests(int count) {
    await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .until(() -> vendor.requests().size() == count);
  }

  private List<String> calls(String columns) {
    return server
        .services()
        .db()
        .list(
            "select concat_ws(' ', %s) from model_calls where integration_id = $1 order by position"
                .formatted(columns),
            row -> row.getString(0),
            integration);
  }

  private BigDecimal spent() {
    return server
        .admin()
        .get("/models")
        .json()
        .path("items")
        .valueStream()
        .filter(item -> item.path("integration").asText().equals(integration))
        .findFirst()
        .orElseThrow()
        .path("spent_30d_usd")
        .decimalValue();
  }

  private BigDecimal held() {
    return server
        .services()
        .db()
        .list(
            "select sum(abs(reserved_usd)) from spend_scopes where scope like $1",
            row -> row.getBigDecimal(0),
            "%" + conversation)
        .getFirst();
  }
}
