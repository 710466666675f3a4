package dev.rondo.runs;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.reports.Step;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a block in a report that uses snippets. A snippet chosen while the block runs
 * may name a block that the compiler could not know of. That is an error here, not a silent gap.
 */
final class StrictVariables extends AbstractMap<String, @Nullable Object> {
  private final Map<String, @Nullable Object> variables;
  private final Step step;
  private final Frame frame;

  StrictVariables(Map<String, @Nullable Object> variables, Step step, Frame frame) {
    this.variables = variables;
    this.step = step;
    this.frame = frame;
  }

  @Override
  public @Nullable Object get(Object key) {
    if (key instanceof String name
        && !variables.containsKey(name)
        && frame.hasSlot(name)
        && step.dependencies().stream()
            .noneMatch(dependency -> dependency.name().equals(name))) {
      throw badInput(
          "a snippet chosen at run time uses \"%s\", which this block does not wait for. Add after: [%s].",
          name, name);
    }
    return variables.get(key);
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return variables.entrySet();
  }
}
