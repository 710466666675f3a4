package dev.rondo.tools;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.Spelling;
import dev.rondo.formats.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every tool, by name. */
public final class Tools {
  private final Map<String, Tool> byName = new LinkedHashMap<>();

  public Tools(List<Tool> tools) {
    tools.forEach(tool -> byName.put(tool.definition().name(), tool));
  }

  public List<Tool.Definition> definitions() {
    return byName.values().stream().map(Tool::definition).toList();
  }

  public Tool get(String name) {
    Tool tool = byName.get(name);
    if (tool == null) {
      throw badInput(
          "there is no tool \"%s\".%s", name, Spelling.didYouMean(name, byName.keySet()));
    }
    return tool;
  }

  /** Checks the input against the tool's schema, and runs it. */
  public Map<String, @Nullable Object> run(
      String name, Map<String, @Nullable Object> input, ToolContext context) {
    Tool tool = get(name);
    tool.definition().schema().check(input);
    return tool.run(new Fields(input), context);
  }
}
