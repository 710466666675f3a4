package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import dev.rondo.templates.syntax.Target;
import java.util.List;
import java.util.function.Consumer;

/** Follows the names of a template without running it. */
interface Walker {
  void read(Expression expression);

  void assign(String name);

  /** Bodies of which exactly one runs, in the scope around them. */
  void branches(List<Body> bodies);

  /** A scope that starts with the parameters and holds the expressions besides its body. */
  void scope(List<String> parameters, List<Expression> expressions, Body body);

  default void print(Expression expression) {
    read(expression);
  }

  default void block(BlockStatement block) {}

  /** An {@code include} or an import. */
  default void snippet(SnippetName name, boolean withContext, boolean optional) {
    read(name.expression());
  }

  default void extend(SnippetName name) {
    read(name.expression());
  }

  default void assign(Target target) {
    switch (target) {
      case Target.Variable variable -> assign(variable.name());
      case Target.Field field -> read(field.namespace());
      case Target.Unpacking several -> several.targets().forEach(this::assign);
    }
  }

  /** Calls the action for each variable that an expression reads. */
  static void forEachName(Expression expression, Consumer<String> action) {
    if (expression instanceof Expression.Name name) {
      action.accept(name.name());
    }
    expression.parts().forEach(part -> forEachName(part, action));
  }
}
