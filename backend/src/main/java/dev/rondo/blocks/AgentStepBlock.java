package dev.rondo.blocks;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.conversations.Assignments;
import dev.rondo.conversations.Kind;
import dev.rondo.conversations.OutputField;
import dev.rondo.db.Columns;
import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.ErrorReport;
import dev.rondo.errors.Failure;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.http.PublicUrl;
import dev.rondo.markup.AgentText;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.CompiledReport;
import dev.rondo.reports.Output;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.templates.BlockValue;
import dev.rondo.templates.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has an agent think about what other blocks found. As {@code agent_run} it is a whole report,
 * whose agent keeps its mutating tools and sees every value of the webhook.
 *
 * <pre>
 * {name: review, type: agent_step, agent: analyst, prompt: "What stands out? {{ deals.data }}"}
 * </pre>
 */
public final class AgentStepBlock implements BlockType {
  private static final BigDecimal REPORT_CAP = BigDecimal.valueOf(5);
  private static final int MOST_STEPS = 3;
  private static final int MAX_FIELDS = 30;
  private static final Set<String> OWN_ATTRIBUTES =
      Set.of("text", "attachment_urls", "conversation_url");

  private enum OnFailure {
    FAIL,
    SKIP_DESTINATIONS,
    FALLBACK
  }

  private final Kind kind;
  private final Supplier<Assignments> assignments;
  private final PublicUrl publicUrl;

  public AgentStepBlock(Kind kind, Supplier<Assignments> assignments, PublicUrl publicUrl) {
    this.kind = kind;
    this.assignments = assignments;
    this.publicUrl = publicUrl;
  }

  @Override
  public String name() {
    return Columns.stored(kind);
  }

  @Override
  public int mostInReport() {
    return MOST_STEPS;
  }

  @Override
  public Block compile(BlockSettings settings) {
    Fields fields = settings.fields();
    BigDecimal reportCap = settings.report().dollars(CompiledReport.AGENT_CAP).orElse(REPORT_CAP);
    String agent = fields.text("agent");
    TemplateSetting prompt = settings.template("prompt");
    List<OutputField> output = output(fields);
    Duration timeout = Duration.ofSeconds(
        fields.integer("timeout_s", 1, 86_400, kind == Kind.AGENT_STEP ? 300 : 1800));
    BigDecimal maxCost =
        fields.dollars("max_cost_usd").orElse(kind == Kind.AGENT_STEP ? BigDecimal.ONE : reportCap);
    Map<String, BigDecimal> loops = loopCaps(settings);
    OnFailure onFailure =
        fields.optionalChoice("on_failure", OnFailure.class).orElse(OnFailure.FAIL);
    Optional<String> fallback = fields.optionalText("fallback_text");
    if (onFailure == OnFailure.FALLBACK && fallback.isEmpty()) {
      throw new FieldFailure("on_failure", "\"on_failure: fallback\" needs a \"fallback_text\".");
    }
    return new Compiled(
        scope -> new Assignments.Assignment(
            kind,
            agent,
            prompt.render(scope, text -> text),
            output,
            timeout,
            maxCost,
            loops,
            reportCap),
        output,
        onFailure,
        fallback.orElse(""));
  }

  /**
   * A loop multiplies what a step may spend, so each one around it must say how much that may come
   * to.
   */
  private static Map<String, BigDecimal> loopCaps(BlockSettings settings) {
    Map<String, BigDecimal> caps = new LinkedHashMap<>();
    settings
        .loopsAround()
        .forEach(loop -> caps.put(
            loop.name(),
            loop.fields()
                .dollars("max_cost_usd")
                .orElseThrow(() -> badInput(
                    "an Agent Step in a loop runs once for each entry, so the loop \"%s\" must set max_cost_usd.",
                    loop.name()))));
    return caps;
  }

  private static List<OutputField> output(Fields fields) {
    Map<String, OutputField> byName = new LinkedHashMap<>();
    try {
      for (Object item : fields.list("output")) {
        OutputField field = field(Fields.of(item, "each field"));
        if (byName.put(field.name(), field) != null) {
          throw badInput("two fields are named \"%s\".", field.name());
        }
      }
      if (byName.size() > MAX_FIELDS) {
        throw badInput("there may be %d fields at most.", MAX_FIELDS);
      }
    } catch (Failure e) {
      throw new FieldFailure("output", "in \"output\", %s", e.getMessage());
    }
    return List.copyOf(byName.values());
  }

  private static OutputField field(Fields written) {
    OutputField field = new OutputField(
        written.text("name"),
        written.optionalChoice("type", OutputField.Type.class).orElse(OutputField.Type.STRING),
        written.texts("values").stream().distinct().toList(),
        written.flag("required", true),
        written.optionalText("description").orElse(""));
    written.refuseUnknown();
    if (!field.name().matches("[A-Za-z_][A-Za-z0-9_]{0,63}")
        || OWN_ATTRIBUTES.contains(field.name())) {
      throw badInput(
          "\"%s\" cannot name a field. Use letters, digits and _, and none of %s.",
          field.name(), String.join(", ", new TreeSet<>(OWN_ATTRIBUTES)));
    }
    if ((field.type() == OutputField.Type.ENUM) == field.values().isEmpty()) {
      throw badInput(
          field.values().isEmpty()
              ? "the enum \"%s\" needs \"values\"."
              : "\"%s\" has \"values\", so its type must be enum.",
          field.name());
    }
    return field;
  }

  private final class Compiled implements Block {
    private final Function<Scope, Assignments.Assignment> assignment;
    private final List<OutputField> output;
    private final OnFailure onFailure;
    private final String fallback;

    Compiled(
        Function<Scope, Assignments.Assignment> assignment,
        List<OutputField> output,
        OnFailure onFailure,
        String fallback) {
      this.assignment = assignment;
      this.output = output;
      this.onFailure = onFailure;
      this.fallback = fallback;
    }

    /**
     * A failure is part of the output, which keeps the link to the conversation. A broken prompt,
     * or an agent that is missing or not shared, is the author's to mend, and no fallback hides it.
     */
    @Override
    public Output run(BlockContext context) {
      Assignments.Assignment work = assignment.apply(context.scope());
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      ErrorReport error;
      try {
        Assignments.Done done = assignments.get().carryOut(work, context.sender());
        error = done.error();
        fields.put("conversation_id", done.conversation().toString());
        fields.put("text", done.text());
        Map<String, @Nullable Object> declared = new LinkedHashMap<>();
        output.forEach(field -> declared.put(field.name(), done.fields().get(field.name())));
        fields.put("fields", declared);
        fields.put("attachment_urls", done.attachmentUrls());
        fields.put("cost_usd", done.costUsd());
        fields.put("totals", Json.parse(Json.write(done.totals())));
      } catch (DatabaseUnavailable e) {
        throw e;
      } catch (Failure e) {
        if (e.code() == ErrorCode.NOT_FOUND || e.code() == ErrorCode.FORBIDDEN) {
          throw e;
        }
        error = ErrorReport.of(e);
      }
      boolean fallsBack = error != null
          && onFailure == OnFailure.FALLBACK
          && error.code() != ErrorCode.BUDGET_EXCEEDED;
      if (error != null) {
        fields.putAll(Map.of(
            "text", fallsBack ? fallback : "", "fields", Map.of(), "attachment_urls", List.of()));
      }
      fields.put("fallback", fallsBack);
      fields.put(
          "error",
          error == null
              ? null
              : Map.of("code", Columns.stored(error.code()), "message", error.message()));
      return new Output(fields);
    }

    /** A spent budget always fails the run: a fallback would hide it until the invoice came. */
    @Override
    public Optional<Shortfall> shortfall(Output produced) {
      Fields fields = new Fields(produced.fields());
      if (!fields.has("error") || fields.flag("fallback", false)) {
        return Optional.empty();
      }
      Fields error = new Fields(fields.map("error"));
      ErrorCode code = error.choice("code", ErrorCode.class);
      return Optional.of(new Shortfall(
          new Failure(code, error.text("message")),
          onFailure == OnFailure.FAIL || code == ErrorCode.BUDGET_EXCEEDED));
    }

    @Override
    public boolean holdsBackDestinations() {
      return onFailure != OnFailure.FALLBACK;
    }

    /** A field that was not given is None, and after a fallback every field is empty text. */
    @Override
    public Object value(Output produced, Scope scope) {
      Fields fields = new Fields(produced.fields());
      Map<String, @Nullable Object> submitted = fields.map("fields");
      Object text = AgentText.of(fields.optionalText("text").orElse(""));
      Map<String, Supplier<@Nullable Object>> attributes = new HashMap<>();
      output.forEach(field -> attributes.put(
          field.name(), () -> fields.flag("fallback", false) ? "" : valueOf(field, submitted)));
      attributes.put("text", () -> text);
      attributes.put("attachment_urls", () -> fields.list("attachment_urls"));
      attributes.put(
          "conversation_url",
          () -> fields
              .optionalText("conversation_id")
              .map(id -> publicUrl.of("/requests/" + id))
              .orElse(""));
      return new BlockValue(() -> text, attributes);
    }

    @Override
    public Optional<Set<String>> attributes() {
      return Optional.of(
          Stream.concat(OWN_ATTRIBUTES.stream(), output.stream().map(OutputField::name))
              .collect(Collectors.toSet()));
    }

    private static @Nullable Object valueOf(
        OutputField field, Map<String, @Nullable Object> submitted) {
      return field.type() == OutputField.Type.LIST
          ? new Fields(submitted).texts(field.name())
          : submitted.get(field.name());
    }
  }
}
