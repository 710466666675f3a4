package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import java.util.ArrayList;
import java.util.List;

/** @param bodies one for each condition, and a last one for {@code else} */
record IfStatement(List<Expression> conditions, List<Body> bodies) implements Statement {
  static IfStatement parse(TagReader tag) {
    List<Expression> conditions = new ArrayList<>();
    List<Body> bodies = new ArrayList<>();
    do {
      conditions.add(tag.expressions().tupleWithoutCondition());
      bodies.add(tag.branch("elif", "else"));
    } while (tag.divider("elif"));
    bodies.add(tag.divider("else") ? tag.branch() : Body.empty());
    return new IfStatement(conditions, bodies);
  }

  @Override
  public void run(Frame frame) {
    int branch = 0;
    while (branch < conditions.size() && !Evaluator.isTrue(conditions.get(branch), frame)) {
      branch++;
    }
    bodies.get(branch).render(frame);
  }

  @Override
  public void walk(Walker walker) {
    conditions.forEach(walker::read);
    walker.branches(bodies);
  }
}
