package dev.rondo.reports;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.access.Reach;
import dev.rondo.errors.Problem;
import dev.rondo.errors.ProblemsFailure;
import dev.rondo.errors.Spelling;
import dev.rondo.templates.BlockValue;
import dev.rondo.templates.JsonValue;
import dev.rondo.templates.Snippets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One version of a report, ready to run if it has no problems. With problems it has no steps, but
 * as much of its graph and parameters as could be read.
 *
 * @param agentRun whether it is an agent and a prompt in place of blocks, and so takes any values
 * @param blocks as written
 * @param snippets those that it was compiled against; null if it uses none
 */
public record CompiledReport(
    String name,
    String description,
    boolean webhook,
    boolean agentRun,
    ZoneId zone,
    List<@Nullable Object> blocks,
    List<Step> steps,
    List<GraphNode> graph,
    List<Parameter> parameters,
    @Nullable Snippets snippets,
    List<Problem> problems) {
  /** The variable that describes the run to every template, unless a block has taken its name. */
  static final String RUN_VARIABLE = "run";

  /** The field that caps what a run's agents may spend. */
  public static final String AGENT_CAP = "max_agent_cost_usd";

  static CompiledReport unreadable(Problem problem) {
    return new CompiledReport(
        "",
        "",
        false,
        false,
        ZoneOffset.UTC,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        null,
        List.of(problem));
  }

  public CompiledReport requireSound() {
    if (!problems.isEmpty()) {
      throw new ProblemsFailure(problems);
    }
    return this;
  }

  /** @param reach of the agent that writes or runs it, if one does */
  public CompiledReport requireWithin(@Nullable Reach reach) {
    if (reach != null) {
      steps.forEach(step -> step.requireWithin(reach));
    }
    return this;
  }

  /** What every template of a run sees, beside the blocks. */
  public Map<String, @Nullable Object> variables(
      Map<String, @Nullable Object> values, BlockValue run) {
    Map<String, @Nullable Object> variables = new HashMap<>(Map.of(RUN_VARIABLE, run));
    if (agentRun) {
      values.forEach((name, value) -> variables.put(name, new JsonValue(value)));
      variables.put("params", new JsonValue(values));
      variables.put("webhook", new JsonValue(Map.of("parameters", values)));
    }
    return variables;
  }

  /** Checks the values that a run is started with. Those that name no parameter are left out. */
  public Map<String, @Nullable Object> accept(Map<String, @Nullable Object> given) {
    Map<String, @Nullable Object> accepted = new LinkedHashMap<>(agentRun ? given : Map.of());
    for (Parameter parameter : parameters) {
      Object value = parameter.value();
      if (given.containsKey(parameter.name())) {
        value = parameter.accept(given.get(parameter.name()));
        accepted.put(parameter.name(), value);
      }
      if (parameter.required() && (value == null || value.equals(""))) {
        throw badInput("the parameter \"%s\" needs a value.", parameter.name());
      }
    }
    return accepted;
  }

  /** For callers who know the report, to whom a value that goes nowhere is a typo. */
  public void refuseUnknown(Set<String> given) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    for (String name : given) {
      if (!agentRun && !names.contains(name)) {
        throw badInput(
            "the report has no parameter \"%s\".%s", name, Spelling.didYouMean(name, names));
      }
    }
  }
}
