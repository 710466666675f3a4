package dev.rondo.toolbox;

import dev.rondo.access.Reach;
import dev.rondo.deliveries.Ledger;
import dev.rondo.deliveries.SlackOutbox;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.Attachment;
import dev.rondo.integrations.Clients;
import dev.rondo.integrations.slack.SlackPlace;
import dev.rondo.integrations.slack.SlackWorkspace;
import dev.rondo.markup.AgentText;
import dev.rondo.markup.SlackText;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Posts what a model wrote to Slack, under its agent's name. */
public final class PostSlack implements Tool {
  private static final int MAX_TEXT = 60_000;

  private static final Definition DEFINITION = new Definition(
      "post_slack",
      "Post to Slack",
      "Posts a message to a Slack channel or person, which cannot be taken back. Only allowed"
          + " channels and recipients can be reached.",
      Schema.object()
          .required("channel", Schema.text("Such as #sales, or the id of a channel or member."))
          .required(
              "text",
              Schema.text("Markdown with headings, emphasis, lists, tables and code. It cannot"
                  + " mention anyone, and links show as plain text."))
          .optional("thread_ts", Schema.text("The ts of a message, to reply in its thread."))
          .optional("attach", AttachedArtifacts.SCHEMA),
      Effect.ONCE,
      new Availability.Attached("slack"));

  private final Clients clients;
  private final SlackOutbox outbox;
  private final AttachedArtifacts attached;
  private final Function<String, String> agentNames;

  /** @param agentNames gives an agent's name from its id */
  public PostSlack(
      Clients clients,
      Ledger ledger,
      AttachedArtifacts attached,
      Function<String, String> agentNames) {
    this.clients = clients;
    this.outbox = new SlackOutbox(ledger);
    this.attached = attached;
    this.agentNames = agentNames;
  }

  @Override
  public Definition definition() {
    return DEFINITION;
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    SlackWorkspace slack = clients.client(context.integration(), SlackWorkspace.class);
    Reach reach = context.caller().reach();
    SlackPlace place = SlackPlace.checked(
        input.text("channel").strip(),
        input.optionalText("thread_ts").orElse("").strip());
    List<String> parts =
        SlackText.parts(AgentText.of(input.text("text", MAX_TEXT)).content());
    List<Attachment> files = attached.files(input, context);
    Optional<SlackWorkspace.Posted> posted = outbox.post(
        context.sender(),
        reach == null ? slack : slack.postingAs(agentNames.apply(reach.agent())),
        place,
        parts,
        files);

    Map<String, @Nullable Object> output = new LinkedHashMap<>();
    output.put("channel", place.channel());
    if (!place.thread().isEmpty()) {
      output.put("thread_ts", place.thread());
    }
    output.put("text", String.join("\n", parts));
    output.put("attachments", files.stream().map(Attachment::filename).toList());
    posted.ifPresent(message -> output.put("ts", message.ts()));
    return output;
  }
}
