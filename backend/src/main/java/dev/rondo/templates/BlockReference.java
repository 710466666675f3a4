package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Attributed;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Undefined;
import org.jspecify.annotations.Nullable;

/**
 * One definition of a block, as {@code super} and {@code self.name} give it.
 *
 * @param level how many definitions override it
 */
record BlockReference(Render render, Page page, String name, int level)
    implements Invocable, Attributed {
  /** The variable {@code self}, whose attributes are the blocks. */
  record Self(Render render, Page page) implements Attributed {
    @Override
    public String description() {
      return "the template";
    }

    @Override
    public @Nullable Object attribute(String name) {
      return page.definitions(name).isEmpty() ? null : new BlockReference(render, page, name, 0);
    }
  }

  void print() {
    Page.Definition definition = page.definitions(name).get(level);
    Body body = definition.block().body();
    Frame frame = new Frame(render, page, definition.snippet(), body.shadowed());
    frame.set("super", overridden());
    render.call(() -> body.render(frame));
  }

  @Override
  public Object invoke(Arguments arguments) {
    if (!arguments.positional().isEmpty() || !arguments.named().isEmpty()) {
      throw badInput("a block takes no arguments.");
    }
    return render.capture(arguments.autoescape(), this::print);
  }

  @Override
  public String description() {
    return "the block " + name;
  }

  @Override
  public Object printed() {
    throw badInput("to print the block \"%s\", call it, as in super() or self.%s().", name, name);
  }

  @Override
  public @Nullable Object attribute(String attribute) {
    return attribute.equals("super") ? overridden() : null;
  }

  private Object overridden() {
    return level + 1 < page.definitions(name).size()
        ? new BlockReference(render, page, name, level + 1)
        : new Undefined(() -> "no layout has a block \"" + name + "\" for super() to print.");
  }
}
