package dev.rondo.conversations;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.agents.AgentSettings;
import dev.rondo.agents.AttachedTool;
import dev.rondo.formats.Fields;
import dev.rondo.integrations.models.ToolSpec;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Tool;
import dev.rondo.tools.Tools;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tools that an agent has in one conversation, under the names that its model sees. */
final class Toolkit {
  static final String SUBMIT_RESULT = "submit_result";

  private static final List<String> RECIPIENT_FIELDS = List.of("to", "cc", "bcc", "channel");

  /** A tool with the integration and the defaults that it was attached with. */
  record Offer(
      Tool.Definition tool,
      @Nullable String integration,
      Map<String, @Nullable Object> defaults,
      boolean needsApproval) {}

  private final AgentSettings settings;
  private final Kind kind;
  private final Map<String, Offer> offers = new LinkedHashMap<>();

  Toolkit(Tools tools, AgentSettings settings, Kind kind, List<OutputField> output) {
    this.settings = settings;
    this.kind = kind;
    List<Tool.Definition> all = tools.definitions();
    for (AttachedTool attached : settings.tools()) {
      offer(tools.get(attached.tool()).definition(), attached.integration(), attached.defaults());
    }
    for (AttachedTool attached : settings.tools()) {
      all.stream()
          .filter(tool -> tool.availability() instanceof Availability.Beside beside
              && beside.tool().equals(attached.tool()))
          .filter(tool -> offers.values().stream()
              .noneMatch(has -> has.tool().name().equals(tool.name())
                  && Objects.equals(has.integration(), attached.integration())))
          .forEach(tool -> offer(tool, attached.integration(), Map.of()));
    }
    all.stream()
        .filter(tool -> tool.availability() instanceof Availability.Always
            || (tool.availability() instanceof Availability.Permitted permitted
                && settings.permits(permitted.permission())))
        .forEach(tool -> offer(tool, null, Map.of()));
    if (!output.isEmpty()) {
      offer(
          new Tool.Definition(
              SUBMIT_RESULT,
              "Submit result",
              "Hands in the structured result of this task. Call it once you know the answer, then write your reply.",
              OutputField.schemaOf(output),
              Tool.Effect.NONE,
              new Availability.Always()),
          null,
          Map.of());
    }
  }

  Offer get(String name) {
    Offer offer = offers.get(name);
    if (offer == null) {
      throw badInput(
          "you have no tool \"%s\" here. Your tools are: %s.",
          name, String.join(", ", offers.keySet()));
    }
    return offer;
  }

  List<ToolSpec> specs() {
    return offers.entrySet().stream()
        .map(entry -> {
          Offer offer = entry.getValue();
          String description = offer.tool().description()
              + (offer.integration() == null
                  ? ""
                  : " It works on the integration \"" + offer.integration() + "\".")
              + (offer.needsApproval()
                  ? " A person reviews each call before it takes effect."
                  : "");
          return new ToolSpec(
              entry.getKey(),
              description,
              offer.tool().schema().withDefaults(offer.defaults()).json());
        })
        .toList();
  }

  /**
   * What a report of the agent's may use. A report would go round an approval, so those are left
   * out.
   */
  Set<String> integrationsForReports() {
    return offers.values().stream()
        .filter(offer ->
            offer.tool().availability() instanceof Availability.Attached && !offer.needsApproval())
        .flatMap(offer -> Stream.ofNullable(offer.integration()))
        .collect(Collectors.toSet());
  }

  /** Those whom the tools' defaults are addressed to. */
  Stream<String> defaultRecipients() {
    return offers.values().stream().flatMap(offer -> recipientsIn(offer.defaults()));
  }

  /** Those whom a sending tool's input is addressed to. A bare name is a Slack channel. */
  static Stream<String> recipientsIn(Map<String, @Nullable Object> input) {
    Fields fields = new Fields(input);
    return RECIPIENT_FIELDS.stream()
        .flatMap(key -> fields.texts(key).stream())
        .flatMap(text -> text.matches("[a-z0-9_-]+") ? Stream.of("#" + text) : Mentions.in(text));
  }

  /** A second tool of the same kind is {@code run_sql_2}, and so on. */
  private void offer(
      Tool.Definition tool, @Nullable String integration, Map<String, @Nullable Object> defaults) {
    if (kind == Kind.AGENT_STEP
        && (tool.effect().mutates() || tool.name().equals(AskUserQuestionTool.NAME))) {
      return;
    }
    String name = tool.name();
    for (int copy = 2; offers.containsKey(name); copy++) {
      name = tool.name() + "_" + copy;
    }
    offers.put(
        name, new Offer(tool, integration, defaults, settings.approvals().contains(tool.name())));
  }
}
