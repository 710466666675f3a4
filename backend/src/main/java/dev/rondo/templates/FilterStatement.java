package dev.rondo.templates;

import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.syntax.Expression;
import java.util.List;

/** {@code filter upper} up to {@code endfilter}. */
record FilterStatement(Expression filters, Body body) implements Statement {
  static FilterStatement parse(TagReader tag) {
    return new FilterStatement(tag.expressions().filters(), tag.scope());
  }

  @Override
  public void run(Frame frame) {
    Render render = frame.render();
    Object value = value(frame, render.output().isMuted());
    if (render.jump() == null) {
      render.output().print(value, render.outerLine());
    }
  }

  /** The text of the body after the filters. */
  Object value(Frame frame, boolean muted) {
    Render render = frame.render();
    Frame inner = frame.inner(body);
    inner.set(Evaluator.CAPTURED, render.capture(frame.autoescape(), () -> {
      render.output().mute(muted);
      body.render(inner);
    }));
    return render.jump() == null ? Evaluator.evaluate(filters, inner) : NONE;
  }

  @Override
  public void walk(Walker walker) {
    walker.read(filters);
    walker.scope(List.of(), List.of(), body);
  }
}
