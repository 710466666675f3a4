package dev.rondo.conversations;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.formats.Fields;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows the person a checklist. The page draws it from the call's input. */
public final class MakePlanTool implements Tool {
  static final String NAME = "make_plan";

  @Override
  public Definition definition() {
    Schema step = Schema.object()
        .required("title", Schema.text("What the step does, in a few words"))
        .optional("done", Schema.of(Schema.Type.BOOLEAN, "Whether it is finished"));
    return new Definition(
        NAME,
        "Plan",
        "Shows the person your plan as a checklist. Use it before a task of several steps, and again when the plan changes.",
        Schema.object().required("steps", Schema.list("The steps in order", step)),
        Effect.NONE,
        new Availability.Always());
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    List<Fields> steps =
        input.list("steps").stream().map(step -> Fields.of(step, "a step")).toList();
    if (steps.isEmpty()) {
      throw badInput("a plan needs at least one step.");
    }
    return Map.of(
        "steps_left", steps.stream().filter(step -> !step.flag("done", false)).count());
  }
}
