package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the names that a body reads before it assigns them, such as a macro's {@code varargs}. */
final class FirstUses implements Walker {
  private final Set<String> assigned = new HashSet<>();
  private final Set<String> read = new HashSet<>();

  private FirstUses() {}

  static Set<String> of(Body body) {
    FirstUses uses = new FirstUses();
    body.walk(uses);
    return uses.read;
  }

  @Override
  public void read(Expression expression) {
    Walker.forEachName(expression, name -> {
      if (!assigned.contains(name)) {
        read.add(name);
      }
    });
  }

  @Override
  public void assign(String name) {
    assigned.add(name);
  }

  @Override
  public void branches(List<Body> bodies) {
    bodies.forEach(body -> body.walk(this));
  }

  @Override
  public void scope(List<String> parameters, List<Expression> expressions, Body body) {

    expressions.forEach(this::read);
    body.walk(this);
  }
}
