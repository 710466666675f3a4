package dev.rondo.blocks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rondo.deliveries.Sender;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.slack.SlackType;
import dev.rondo.integrations.slack.SlackWorkspace;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.testing.HttpSink.Reply;
import dev.rondo.testing.SlackStandIn;
import dev.rondo.testing.SlackStandIn.Message;
import dev.rondo.work.LeaseLost;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlackBlockTest {
  private static final String POST = "chat.postMessage";
  private static final String HELLO = "channel: '#sales', text: hello";

  @AutoClose
  private static final MessageBlocks blocks = new MessageBlocks();

  @AutoClose
  private final SlackStandIn slack = new SlackStandIn();

  private final Sender sender = blocks.test.start();

  @Test
  void theAuthorMayPingAndAValueMayNot() {
    Output output = run("channel: '#sales', text: '<!here> *Severity:* {{ value }}'", sender);
    Message message = slack.messages().getFirst();
    assertThat(message.text()).isEqualTo("<!here> *Severity:* &lt;!here&gt;");
    assertThat(message.arguments()).containsEntry("parse", "none").doesNotContainKey("link_names");
    assertThat(output.fields())
        .isEqualTo(Map.of("channel", "#sales", "text", message.text(), "ts", message.ts()));
  }

  @Test
  void longTextAndFilesAreEachSentOnceIntoTheThread() {
    Object thread = run(HELLO, blocks.test.start()).fields().get("ts");
    String settings = "channel: sales, thread_ts: '" + thread
        + "', text: \"{{ 'word ' * 1000 }}\", attach: [deals]";
    run(settings, sender);
    run(settings, blocks.test.resume(sender));

    List<Message> replies = slack.messages().stream()
        .filter(message -> thread.equals(message.threadTs()))
        .toList();
    assertThat(replies)
        .extracting(Message::text)
        .containsExactly("word ".repeat(800), "word ".repeat(200));
    assertThat(slack.files()).singleElement().satisfies(file -> {
      assertThat(List.of(file.channel(), file.threadTs(), file.filename()))
          .containsExactly("#sales", thread.toString(), "deals.csv");
      assertThat(file.content().toString(UTF_8).lines()).hasSize(4);
    });
    assertThat(blocks.test.entries(sender))
        .containsExactly("sales sent", "sales, part 2 sent", "sales, file deals.csv sent");
  }

  @Test
  void throttlingIsWaitedOut() {
    slack.refuseNext(POST, SlackStandIn.throttled(30));
    run(HELLO, sender);
    assertThat(blocks.test.pauses).containsExactly(Duration.ofSeconds(30));
    assertThat(slack.messages()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"#sales", "#board", "C01", "U01"})
  void aPostInDoubtEndsUpThereOnce(String channel) {
    String settings = "text: hello, channel: '" + channel + "'";
    slack.spoilNext(POST, SlackStandIn.error("internal_error"));
    assertThat(run(settings, sender).fields().get("ts"))
        .isEqualTo(slack.messages().getFirst().ts());
    slack.refuseNext(POST, Reply.DROP);
    Object thread = run(settings, blocks.test.start()).fields().get("ts");
    run(settings + ", thread_ts: " + thread, blocks.test.start());
    slack.spoilNext(POST, Reply.DROP);
    run(settings + ", thread_ts: " + thread, blocks.test.start());
    assertThat(slack.messages()).hasSize(4);
  }

  @Test
  void aRunThatIsTakenOverMidPostFindsTheMessage() {
    slack.sink().hold();
    CompletableFuture<Void> stalled =
        CompletableFuture.runAsync(() -> run(HELLO, sender), Thread::startVirtualThread);
    await().until(() -> !slack.messages().isEmpty());
    Sender resumed = blocks.test.resume(sender);
    slack.sink().release();
    assertThatThrownBy(stalled::join).hasCauseInstanceOf(LeaseLost.class);
    assertThat(run(HELLO, resumed).fields().get("ts"))
        .isEqualTo(slack.messages().getFirst().ts());
    assertThat(slack.messages()).hasSize(1);
  }

  @Test
  void aDoubtThatCannotBeSettledStaysUnknown() {
    slack.spoilNext(POST, Reply.status(502));
    slack.refuseNext(
        "conversations.history",
        Reply.json(
            200, "{\"ok\":false,\"error\":\"missing_scope\",\"needed\":\"channels:history\"}"));
    assertThatThrownBy(() -> run(HELLO, sender))
        .hasMessageContaining("Add the scope channels:history")
        .hasMessageContaining("may or may not");
    assertThat(slack.messages()).hasSize(1);
    assertThat(blocks.test.entries(sender)).containsExactly("#sales unknown");
  }

  @Test
  void anUploadThatIsNeverConfirmedIsAVisibleFailure() {
    slack.refuseNext("files.getUploadURLExternal", Reply.DROP);
    slack.spoilNext("files.completeUploadExternal", Reply.DROP);
    assertThatThrownBy(() -> run(HELLO + ", attach: deals", sender))
        .hasMessageContaining("may or may not");
    assertThat(slack.files()).hasSize(1);
  }

  @Test
  void aDryRunPostsNothing() {
    assertThat(run(HELLO + ", thread_ts: '{{ none }}', attach: deals", blocks.test.startDry())
            .fields())
        .containsEntry("dry_run", true);
    assertThat(slack.sink().requests()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      text: x, channel: "#lobby"                     | Invite the app to #lobby
      text: x, channel: "#old"                       | Unarchive #old
      text: x, channel: "#nope"                      | channel_not_found. Check the name of #nope
      text: x, channel: "{{ value }}"                | must be one name
      text: x, channel: null                         | write it in quotes
      text: x, channel: sales, thread_ts: today      | must be the ts
      text: "{{ '' }}", channel: sales               | the text is empty
      text: "{{ 'word ' * 20000 }}", channel: sales  | 25 Slack messages
      """)
  void mistakesAreExplainedAndNothingIsPosted(String settings, String message) {
    assertThatThrownBy(() -> run(settings, sender))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(message);
    assertThat(slack.messages()).isEmpty();
  }

  @Test
  void theTestSignsIn() {
    assertThat(workspace(SlackStandIn.TOKEN).test())
        .isEqualTo("Signed in to Example Inc as rondo.");
    assertThatThrownBy(workspace("xoxb-wrong")::test)
        .hasMessageContaining("invalid_auth. Put the app's Bot User OAuth Token");
  }

  private SlackWorkspace workspace(String token) {
    return new SlackType(blocks.caller)
        .connect(new Fields(Map.of("bot_token", token, "base_url", slack.baseUrl())));
  }

  private Output run(String settings, Sender from) {
    BlockType type = new SlackBlock.Type(
        MessageBlocks.serving(workspace(SlackStandIn.TOKEN)), blocks.test.ledger, blocks.results);
    return blocks.run(
        MessageBlocks.compile(type, "{integration: slack, " + settings + "}"),
        from,
        Map.of("value", "<!here>"),
        3);
  }
}
