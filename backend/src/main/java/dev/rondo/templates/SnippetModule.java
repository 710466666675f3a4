package dev.rondo.templates;

import dev.rondo.templates.runtime.Attributed;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import org.jspecify.annotations.Nullable;

/** An imported snippet. Its attributes are its top-level macros and variables. */
record SnippetModule(String name, Page page, Text printed) implements Attributed {
  static SnippetModule load(SnippetName.Found snippet, Page page, Render render) {
    return new SnippetModule(
        snippet.name(), page, render.capture(true, () -> page.render(render, snippet)));
  }

  Object member(String member) {
    Object value = attribute(member);
    return value == null
        ? new Undefined(() -> description() + " does not define \"" + member + "\".")
        : value;
  }

  @Override
  public String description() {
    return "the snippet \"" + name + "\"";
  }

  @Override
  public @Nullable Object attribute(String member) {
    return member.startsWith("_") ? null : page.exported(member);
  }
}
