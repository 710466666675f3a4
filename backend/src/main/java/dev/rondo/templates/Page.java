package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Undefined;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a template shares with the layouts that it extends: its top-level variables and its blocks.
 */
final class Page {
  /** A block, and the snippet that defines it. */
  record Definition(BlockStatement block, @Nullable String snippet) {}

  private final Map<String, Object> inherited;
  private final boolean seesInputs;
  private final Map<String, Object> exported = new HashMap<>();
  private Map<String, List<Definition>> blocks = new HashMap<>();
  private SnippetName.@Nullable Found layout;
  private int layoutLine;

  /** @param inherited the variables of the template that includes or imports this one */
  Page(Map<String, Object> inherited, boolean seesInputs) {
    this.inherited = inherited;
    this.seesInputs = seesInputs;
  }

  /** The page of a snippet that a frame includes or imports. */
  static Page of(Frame frame, boolean withContext) {
    return withContext
        ? new Page(frame.visible(), frame.page().seesInputs)
        : new Page(Map.of(), false);
  }

  /** The same page as a scoped block sees it. */
  Page scopedTo(Frame frame) {
    Page scoped = of(frame, true);
    scoped.blocks = blocks;
    return scoped;
  }

  /** Adds a template's blocks behind those that override them, and gives its top frame. */
  Frame open(Render render, ParsedTemplate template, @Nullable String snippet) {
    Budget.memory((template.blocks().size() + 4L) * Budget.OBJECT);
    template
        .blocks()
        .forEach((name, block) -> blocks
            .computeIfAbsent(name, first -> new ArrayList<>())
            .add(new Definition(block, snippet)));
    return new Frame(render, this, snippet, template.body().shadowed()).atTopLevel();
  }

  void render(Render render, SnippetName.Found snippet) {
    render.call(() -> {
      snippet.template().body().render(open(render, snippet.template(), snippet.name()));
      renderLayouts(render);
    });
  }

  void renderLayouts(Render render) {
    SnippetName.Found next = layout;
    if (next != null) {
      layout = null;
      render.at(layoutLine == 0 ? render.outerLine() : layoutLine);
      render(render, next);
    }
  }

  void extend(SnippetName.Found parent, int line) {
    if (layout != null) {
      throw badInput("a template can extend only one layout.");
    }
    layout = parent;
    layoutLine = line;
  }

  boolean isExtended() {
    return layout != null;
  }

  /** The definitions of a block, the overriding one first. */
  List<Definition> definitions(String name) {
    return blocks.getOrDefault(name, List.of());
  }

  void export(String name, Object value) {
    exported.put(name, value);
  }

  @Nullable
  Object exported(String name) {
    return exported.get(name);
  }

  Map<String, Object> visible() {
    Budget.memory((long) (inherited.size() + exported.size()) * Budget.OBJECT);
    Map<String, Object> visible = new HashMap<>(inherited);
    visible.putAll(exported);
    return visible;
  }

  Object get(String name, Render render) {
    if (name.equals("self")) {
      return new BlockReference.Self(render, this);
    }
    Object value = exported.getOrDefault(name, inherited.get(name));
    if (value != null) {
      return value;
    }
    if (seesInputs) {
      return render.inputs().variable(name);
    }
    Object builtIn = Inputs.builtIn(name, Set::of);
    return builtIn instanceof Undefined undefined && render.scope().variables().containsKey(name)
        ? new Undefined(() -> undefined.reason() + " To see it, import the snippet with context.")
        : builtIn;
  }
}
