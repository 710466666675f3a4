package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names that a scope owns from its start. As in Jinja, these are the names whose first
 * mention in the scope assigns them, outside any {@code if}, and that no scope around it mentions.
 * Until the assignment they are undefined, even if a variable from outside has the same name.
 */
final class Shadowing implements Walker {
  private final @Nullable Shadowing outer;
  private final Set<String> mentioned = new HashSet<>();
  private final Set<String> owned = new HashSet<>();
  private final List<Runnable> innerScopes = new ArrayList<>();
  private int conditions;

  private Shadowing(@Nullable Shadowing outer) {
    this.outer = outer;
  }

  static void analyse(Body body) {
    new Shadowing(null).analyse(List.of(), List.of(), body);
  }

  private void analyse(List<String> parameters, List<Expression> expressions, Body body) {
    mentioned.addAll(parameters);
    expressions.forEach(this::read);
    body.walk(this);
    body.shadow(owned);
    innerScopes.forEach(Runnable::run);
  }

  @Override
  public void read(Expression expression) {
    Walker.forEachName(expression, mentioned::add);
  }

  @Override
  public void assign(String name) {
    if (conditions == 0 && !mentions(name)) {
      owned.add(name);
    }
    mentioned.add(name);
  }

  @Override
  public void branches(List<Body> bodies) {
    conditions++;
    bodies.forEach(body -> body.walk(this));
    conditions--;
  }

  @Override
  public void scope(List<String> parameters, List<Expression> expressions, Body body) {
    innerScopes.add(() -> new Shadowing(this).analyse(parameters, expressions, body));
  }

  @Override
  public void block(BlockStatement block) {
    analyse(block.body());
  }

  private boolean mentions(String name) {
    return mentioned.contains(name) || (outer != null && outer.mentions(name));
  }
}
