package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import dev.rondo.templates.syntax.Target;
import java.util.ArrayList;
import java.util.List;

/** A scope whose variables are all worked out in the scope around it. */
record WithStatement(List<Target> targets, List<Expression> values, Body body)
    implements Statement {
  static WithStatement parse(TagReader tag) {
    List<Target> targets = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    while (!tag.tokens().atEnd()) {
      if (!targets.isEmpty()) {
        tag.tokens().expect(",");
      }
      targets.add(Target.parse(tag.tokens(), false));
      tag.tokens().expect("=");
      values.add(tag.expressions().single());
    }
    return new WithStatement(targets, values, tag.scope());
  }

  @Override
  public void run(Frame frame) {
    Frame inner = frame.inner(body);
    for (int i = 0; i < targets.size(); i++) {
      inner.assign(targets.get(i), Evaluator.evaluate(values.get(i), frame));
    }
    body.render(inner);
  }

  @Override
  public void walk(Walker walker) {
    values.forEach(walker::read);
    walker.scope(new Target.Unpacking(targets).names(), List.of(), body);
  }
}
