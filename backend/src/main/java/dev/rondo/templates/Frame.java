package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.library.Namespace;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import dev.rondo.templates.syntax.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One scope while it runs: the top of a template, a block, a macro call or a turn of a loop. */
final class Frame {
  private final Render render;
  private final Page page;
  private final @Nullable String snippet;
  private final Set<String> shadowed;
  private final Map<String, Object> variables = HashMap.newHashMap(2);
  private @Nullable Frame outer;
  private boolean topLevel;
  private boolean autoescape;

  /** @param snippet the one whose code runs in it; null for the rendered template itself */
  Frame(Render render, Page page, @Nullable String snippet, Set<String> shadowed) {
    this.render = render;
    this.page = page;
    this.snippet = snippet;
    this.shadowed = shadowed;
  }

  /** Makes it the top of a template, whose variables its blocks and importers see. */
  Frame atTopLevel() {
    topLevel = true;
    return this;
  }

  Frame escaping(boolean escaping) {
    autoescape = escaping;
    return this;
  }

  Frame inner(Body body) {
    Frame inner = new Frame(render, page, snippet, body.shadowed()).escaping(autoescape);
    inner.outer = this;
    return inner;
  }

  Render render() {
    return render;
  }

  Page page() {
    return page;
  }

  @Nullable
  String snippet() {
    return snippet;
  }

  boolean isTopLevel() {
    return topLevel;
  }

  boolean autoescape() {
    return autoescape;
  }

  Object get(String name) {
    for (Frame frame = this; frame != null; frame = frame.outer) {
      Object value = frame.variables.get(name);
      if (value != null) {
        return value;
      }
      if (frame.shadowed.contains(name)) {
        return new Undefined(() -> Printer.brief(name) + " is used before it is set.");
      }
    }
    return page.get(name, render);
  }

  void set(String name, Object value) {
    variables.put(name, value);
    if (topLevel) {
      page.export(name, value);
    }
  }

  void assign(Target target, Object value) {
    switch (target) {
      case Target.Variable variable -> set(variable.name(), value);
      case Target.Field field -> namespace(field).set(field.name(), value);
      case Target.Unpacking(List<Target> targets) -> {
        List<Object> items = Values.items(Undefined.refuse(value));
        if (items.size() != targets.size()) {
          throw badInput(
              "expected %d values to unpack, but found %d.", targets.size(), items.size());
        }
        for (int i = 0; i < targets.size(); i++) {
          assign(targets.get(i), items.get(i));
        }
      }
    }
  }

  Namespace namespace(Target.Field field) {
    String name = field.namespace().name();
    if (get(name) instanceof Namespace namespace) {
      return namespace;
    }
    throw badInput(
        "only a namespace can have an attribute set. Start with {%% set %s = namespace() %%}.",
        name);
  }

  /** The template's own variables as they are now, for a snippet or scoped block to see. */
  Map<String, Object> visible() {
    Map<String, Object> visible = outer == null ? page.visible() : outer.visible();
    Budget.memory((variables.size() + 1L) * Budget.OBJECT);
    visible.putAll(variables);
    return visible;
  }
}
