package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import java.util.List;

/** A scope in which printed values are escaped for HTML, or are not. */
record AutoescapeStatement(Expression enabled, Body body) implements Statement {
  @Override
  public void run(Frame frame) {
    Frame inner = frame.inner(body);
    body.render(inner.escaping(Evaluator.isTrue(enabled, inner)));
  }

  @Override
  public void walk(Walker walker) {
    walker.scope(List.of(), List.of(enabled), body);
  }
}
