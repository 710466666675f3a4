package dev.rondo.reports;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.errors.Problem;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.formats.YamlDocument;
import dev.rondo.formats.YamlWriter;
import dev.rondo.templates.Snippets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a report's YAML into a DAG of blocks, or into the list of what is wrong with it. */
public final class ReportCompiler {
  /** Fields that only answers carry, so that a fetched report can be sent back as it came. */
  static final List<String> ANSWER_FIELDS = List.of(
      "id",
      "version",
      "updated_at",
      "access",
      "source",
      "graph",
      "parameters",
      "problems",
      "webhook_url");

  private static final int MAX_NAME = 200;

  private record Header(String name, String description, boolean webhook, ZoneId zone) {}

  private final Map<String, BlockType> types = new LinkedHashMap<>();
  private final Supplier<Snippets> snippets;

  /** @param snippets asked only for reports that use one */
  public ReportCompiler(List<BlockType> types, Supplier<Snippets> snippets) {
    types.forEach(type -> this.types.put(type.name(), type));
    this.snippets = snippets;
  }

  /** The YAML to store for a report that came as YAML or as JSON. */
  public static String source(String text, boolean json) {
    if (!json) {
      return text;
    }
    Map<String, @Nullable Object> report =
        new LinkedHashMap<>(Fields.of(Json.parse(text), "a report").values());
    if (report.containsKey("version")) {
      ANSWER_FIELDS.forEach(report::remove);
    }
    return YamlWriter.write(report);
  }

  public CompiledReport compile(String source) {
    YamlDocument document;
    Fields report;
    try {
      document = YamlDocument.parse(source);
      report = Fields.of(document.value(), "a report");
    } catch (Failure e) {
      if (e.code() == ErrorCode.TOO_LARGE) {
        throw e;
      }
      return CompiledReport.unreadable(
          new Problem(e.getMessage(), null, e instanceof LineFailure at ? at.line() : 1));
    }
    Problems problems = new Problems(document);
    List<@Nullable Object> blocks =
        report.value("blocks") instanceof List ? report.list("blocks") : List.of();
    boolean agentRun = blocks.isEmpty()
        && (report.values().containsKey("agent") || report.values().containsKey("prompt"));
    Header header = header(report, agentRun, problems);
    BlockReader reader = new BlockReader(types, report.values(), problems);
    Map<String, Draft> drafts = agentRun ? reader.readAgentRun(report) : reader.read(blocks);
    boolean usesSnippets = drafts.values().stream()
        .flatMap(draft -> draft.settings.parsedTemplates().stream())
        .anyMatch(setting -> setting.template().usesSnippets());
    Snippets used = usesSnippets ? snippets.get() : null;
    Linker linker = new Linker(drafts, used == null ? Snippets.NONE : used, problems);
    drafts.values().forEach(linker::link);
    refuseCycle(Cycles.find(drafts), problems);
    linker.holdBackDestinations();

    List<Problem> found = problems.inOrder();
    List<Step> steps = found.isEmpty()
        ? drafts.values().stream()
            .filter(draft -> draft.parent == null)
            .map(Draft::step)
            .toList()
        : List.of();
    List<Parameter> parameters = drafts.values().stream()
        .flatMap(draft -> draft.block instanceof Block.Input input
            ? Stream.of(input.parameter())
            : Stream.empty())
        .toList();
    return new CompiledReport(
        header.name(),
        header.description(),
        header.webhook(),
        agentRun,
        header.zone(),
        blocks,
        steps,
        drafts.values().stream().map(Draft::node).toList(),
        parameters,
        used,
        found);
  }

  /** Whether compiling it again would give the same. Only a changed snippet can make it differ. */
  boolean isCurrent(CompiledReport report) {
    return report.snippets() == null || report.snippets().equals(snippets.get());
  }

  private static Header header(Fields report, boolean agentRun, Problems problems) {
    report.ignore("id", "name", "description", "webhook", "timezone", CompiledReport.AGENT_CAP);
    try {
      Header header = new Header(
          report.text("name", MAX_NAME).strip(),
          report.optionalText("description").orElse("").strip(),
          report.flag("webhook", false),
          report.zone("timezone"));
      report.dollars(CompiledReport.AGENT_CAP);
      if (agentRun) {
        return header;
      }
      report.refuseUnknown();
      if (report.list("blocks").isEmpty()) {
        throw new FieldFailure(
            "blocks",
            "a report needs at least one block under \"blocks\", or an \"agent\" and a \"prompt\".");
      }
      return header;
    } catch (Failure e) {
      problems.add(report.values(), e);
      return new Header("", "", false, ZoneOffset.UTC);
    }
  }

  private static void refuseCycle(List<Draft> cycle, Problems problems) {
    if (!cycle.isEmpty()) {
      Draft first = cycle.getFirst();
      String path = cycle.stream().map(draft -> draft.name + " → ").collect(Collectors.joining())
          + first.name;
      problems.add(
          first,
          badInput(
              "blocks wait for each other in a cycle: %s. Remove one of these references.", path));
    }
  }
}
