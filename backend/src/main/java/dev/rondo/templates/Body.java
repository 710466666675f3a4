package dev.rondo.templates;

import com.hubspot.jinjava.tree.Node;
import java.util.List;
import java.util.Set;

/** The nodes of a template, or those between two tags. */
final class Body {
  private final Node[] nodes;
  private final List<Statement> statements;
  private Set<String> shadowed = Set.of();

  Body(List<Node> nodes, List<Statement> statements) {
    this.nodes = nodes.toArray(Node[]::new);
    this.statements = statements;
  }

  static Body empty() {
    return new Body(List.of(), List.of());
  }

  List<Node> nodes() {
    return List.of(nodes);
  }

  List<Statement> statements() {
    return statements;
  }

  /** See {@link Shadowing}, which sets it once, before the template is handed out. */
  Set<String> shadowed() {
    return shadowed;
  }

  void shadow(Set<String> names) {
    shadowed = names.isEmpty() ? Set.of() : names;
  }

  void render(Frame frame) {
    Render render = frame.render();
    Frame outer = render.enter(frame);
    for (int i = 0; i < nodes.length && render.jump() == null; i++) {
      nodes[i].render(render);
    }
    render.leave(outer);
  }

  void walk(Walker walker) {
    statements.forEach(statement -> statement.walk(walker));
  }
}
