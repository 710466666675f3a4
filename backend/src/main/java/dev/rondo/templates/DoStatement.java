package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;

/** Evaluates an expression and prints nothing. */
record DoStatement(Expression expression) implements Statement {
  @Override
  public void run(Frame frame) {
    Evaluator.evaluate(expression, frame);
  }

  @Override
  public void walk(Walker walker) {
    walker.read(expression);
  }
}
