package dev.rondo.blocks;

import dev.rondo.deliveries.Ledger;
import dev.rondo.deliveries.SlackOutbox;
import dev.rondo.formats.FieldFailure;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.slack.SlackPlace;
import dev.rondo.integrations.slack.SlackWorkspace;
import dev.rondo.markup.SlackText;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.tables.ResultStore;
import dev.rondo.templates.Scope;
import dev.rondo.values.Fragment;
import dev.rondo.values.Rendered;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A post to Slack. */
public final class SlackBlock implements Block {
  public record Type(Clients clients, Ledger ledger, ResultStore results) implements BlockType {
    @Override
    public String name() {
      return "slack";
    }

    @Override
    public boolean isOpenToAgents() {
      return true;
    }

    @Override
    public Block compile(BlockSettings settings) {
      return new SlackBlock(this, settings);
    }
  }

  private final Clients clients;
  private final SlackOutbox outbox;
  private final String integration;
  private final TemplateSetting channel;
  private final TemplateSetting text;
  private final Optional<TemplateSetting> thread;
  private final Attachments attachments;

  private SlackBlock(Type type, BlockSettings settings) {
    clients = type.clients();
    outbox = new SlackOutbox(type.ledger());
    integration = settings.fields().text("integration");
    if (!settings.fields().has("channel") && settings.fields().values().containsKey("channel")) {
      throw new FieldFailure(
          "channel",
          "\"channel\" is empty. In YAML a # starts a comment, so write it in quotes: \"#sales\".");
    }
    channel = settings.template("channel");
    text = settings.template("text");
    thread = settings.optionalTemplate("thread_ts");
    attachments = new Attachments(settings, type.results());
  }

  @Override
  public boolean isDestination() {
    return true;
  }

  @Override
  public Output run(BlockContext context) {
    SlackWorkspace slack = clients.client(integration, SlackWorkspace.class);
    SlackPlace place = place(context.scope());
    List<String> parts = text.render(context.scope(), SlackText::parts);
    Optional<SlackWorkspace.Posted> posted =
        outbox.post(context.sender(), slack, place, parts, attachments.files(context));

    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("channel", place.channel());
    fields.put("text", String.join("\n", parts));
    fields.put("ts", posted.map(SlackWorkspace.Posted::ts).orElse(null));
    if (posted.isEmpty()) {
      fields.put("dry_run", true);
    }
    return new Output(fields);
  }

  private SlackPlace place(Scope scope) {
    return SlackPlace.checked(
        channel.render(scope, SlackBlock::name),
        thread.map(setting -> setting.render(scope, SlackBlock::name)).orElse(""));
  }

  /** Null is empty, as the {@code ts} of a post is in a dry run. */
  private static String name(Rendered rendered) {
    boolean isNull = rendered.requireDefined().fragments().stream()
        .anyMatch(part -> part instanceof Fragment.Data data && data.value() == null);
    return isNull ? "" : rendered.text().strip();
  }
}
