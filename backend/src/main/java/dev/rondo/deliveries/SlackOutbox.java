package dev.rondo.deliveries;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.formats.Fields;
import dev.rondo.integrations.Attachment;
import dev.rondo.integrations.slack.SlackPlace;
import dev.rondo.integrations.slack.SlackWorkspace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Posts to Slack through the ledger, with an entry for each part of the text and each file. */
public final class SlackOutbox {
  private static final String KIND = "slack";
  private static final int RETRIES = 5;
  private static final int MAX_PARTS = 20;

  private final Ledger ledger;

  public SlackOutbox(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Gives the first message, or nothing in a dry run. Files must differ in name. */
  public Optional<SlackWorkspace.Posted> post(
      Sender sender,
      SlackWorkspace slack,
      SlackPlace place,
      List<String> parts,
      List<Attachment> files) {
    ledger.allowlist().requireChannel(sender, place.channel());
    if (parts.isEmpty()) {
      throw badInput(
          "the text is empty, which Slack refuses. If that can happen, put the block in an if.");
    }
    if (parts.size() > MAX_PARTS) {
      throw tooLarge(
          "the text would take %,d Slack messages, and %d are the most. Shorten it, or attach the rows as a file.",
          parts.size(), MAX_PARTS);
    }
    Optional<SlackWorkspace.Posted> first =
        post(sender, slack, place, place.channel(), parts.getFirst());
    first.map(posted -> new SlackPlace(posted.channelId(), place.thread())).ifPresent(byId -> {
      for (int i = 1; i < parts.size(); i++) {
        post(sender, slack, byId, place.channel() + ", part " + (i + 1), parts.get(i));
      }
      for (Attachment file : files) {
        ledger.deliver(
            sender,
            new Terms(KIND, RETRIES, Recovery.NONE),
            place.channel() + ", file " + file.filename(),
            key -> Map.of("file", slack.share(byId, file, sender.cancellation())));
      }
    });
    return first;
  }

  private Optional<SlackWorkspace.Posted> post(
      Sender sender, SlackWorkspace slack, SlackPlace place, String recipient, String text) {
    Recovery.Search search = (key, since) ->
        slack.find(place, key, since, sender.cancellation()).map(SlackOutbox::receipt);
    return ledger
        .deliver(
            sender,
            new Terms(KIND, RETRIES, search),
            recipient,
            key -> receipt(slack.post(place, text, key, sender.cancellation())))
        .map(Fields::new)
        .map(receipt -> new SlackWorkspace.Posted(receipt.text("channel"), receipt.text("ts")));
  }

  private static Map<String, @Nullable Object> receipt(SlackWorkspace.Posted posted) {
    return Map.of("channel", posted.channelId(), "ts", posted.ts());
  }
}
