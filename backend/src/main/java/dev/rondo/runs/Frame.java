package dev.rondo.runs;

import static java.util.Objects.requireNonNull;

import dev.rondo.reports.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The blocks of the whole report, or of one pass of a loop, with the variables that they see. */
final class Frame {
  /** Where a block leaves its result. A composable block's statement is there before it runs. */
  record Slot(CompletableFuture<Result> statement, CompletableFuture<Result> result) {
    void complete(Result outcome) {
      statement.complete(outcome);
      result.complete(outcome);
    }
  }

  private final @Nullable Frame outer;
  private final String suffix;
  private final Map<String, @Nullable Object> variables;
  private final Map<String, Slot> slots = new HashMap<>();

  private Frame(
      @Nullable Frame outer,
      String suffix,
      List<Step> steps,
      Map<String, @Nullable Object> variables) {
    this.outer = outer;
    this.suffix = suffix;
    this.variables = variables;
    addSlots(steps);
  }

  static Frame top(List<Step> steps, Map<String, @Nullable Object> variables) {
    return new Frame(null, "", steps, variables);
  }

  /** The frame for one of a loop's passes. Its {@code loop} variable counts as Jinja's does. */
  Frame pass(List<Step> steps, Map<String, @Nullable Object> added, long index, long count) {
    Map<String, @Nullable Object> own = new HashMap<>(added);
    own.put(
        "loop",
        Map.of(
            "index",
            index + 1,
            "index0",
            index,
            "revindex",
            count - index,
            "revindex0",
            count - index - 1,
            "first",
            index == 0,
            "last",
            index == count - 1,
            "length",
            count));
    return new Frame(this, suffix + "[" + index + "]", steps, own);
  }

  /** What tells this frame's run of a block from its others. */
  String stepOf(Step step) {
    return step.name() + suffix;
  }

  boolean hasSlot(String name) {
    return slots.containsKey(name) || (outer != null && outer.hasSlot(name));
  }

  Slot slot(String name) {
    Slot slot = slots.get(name);
    return slot != null ? slot : requireNonNull(outer, name).slot(name);
  }

  /** Whether a loop's variable stands between this frame and the block of the same name. */
  boolean hides(String name) {
    return outer != null
        && !slots.containsKey(name)
        && (variables.containsKey(name) || outer.hides(name));
  }

  /** A new map of the variables of this frame and those around it. */
  Map<String, @Nullable Object> variables() {
    Map<String, @Nullable Object> all = outer == null ? new HashMap<>() : outer.variables();
    all.putAll(variables);
    return all;
  }

  private void addSlots(List<Step> steps) {
    for (Step step : steps) {
      slots.put(step.name(), new Slot(new CompletableFuture<>(), new CompletableFuture<>()));
      if (!step.repeats()) {
        addSlots(step.children());
      }
    }
  }
}
