package dev.rondo.templates.syntax;

import java.util.ArrayList;
import java.util.List;

/** What {@code set}, {@code for} and {@code with} assign to. */
public sealed interface Target {
  record Variable(String name) implements Target {}

  /** An attribute of a namespace. */
  record Field(Expression.Name namespace, String name) implements Target {}

  record Unpacking(List<Target> targets) implements Target {}

  /** The variables that it binds. */
  default List<String> names() {
    return switch (this) {
      case Variable variable -> List.of(variable.name());
      case Field field -> List.of();
      case Unpacking several ->
        several.targets().stream().flatMap(target -> target.names().stream()).toList();
    };
  }

  /** @param fields whether attributes of namespaces are allowed */
  static Target parse(Tokens tokens, boolean fields) {
    return parse(tokens, fields, 0);
  }

  /** A name that can be assigned to. */
  static String variable(Tokens tokens) {
    if (ExpressionParser.CONSTANTS.containsKey(tokens.peek().text())) {
      throw tokens.unexpected("a name to assign to");
    }
    return tokens.name();
  }

  private static Target parse(Tokens tokens, boolean fields, int depth) {
    ExpressionParser.checkNesting(depth, tokens.line());
    List<Target> targets = new ArrayList<>();
    do {
      if (!targets.isEmpty() && (tokens.at(")") || tokens.at("in") || tokens.at("="))) {
        return new Unpacking(targets);
      }
      if (tokens.accept("(")) {
        targets.add(parse(tokens, false, depth + 1));
        tokens.expect(")");
      } else {
        int line = tokens.line();
        String name = variable(tokens);
        targets.add(
            fields && tokens.accept(".")
                ? new Field(new Expression.Name(name, line), tokens.name())
                : new Variable(name));
      }
    } while (tokens.accept(","));
    return targets.size() == 1 ? targets.getFirst() : new Unpacking(targets);
  }
}
