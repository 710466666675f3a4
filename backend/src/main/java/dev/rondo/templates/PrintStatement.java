package dev.rondo.templates;

import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.syntax.Expression;
import dev.rondo.values.Fragment;

/**
 * {@code {{ expression }}}. What it prints is data, except for literals that can only be meant as
 * the template's own text: one of punctuation and space alone, and a choice among nothing but
 * literals, such as {@code 'desc' if newest else 'asc'}.
 */
record PrintStatement(Expression expression, int line, boolean authored) implements Statement {
  PrintStatement(Expression expression, int line) {
    this(
        expression,
        line,
        isPunctuation(expression)
            || (expression instanceof Expression.Conditional && hasOnlyLiterals(expression)));
  }

  @Override
  public void run(Frame frame) {
    Render render = frame.render();
    if (render.output().isMuted()) {
      return;
    }
    long mark = render.budget().mark();
    Object value = Evaluator.evaluate(expression, frame);
    render.at(line);
    if (authored
        && value instanceof String literal
        && (!frame.autoescape() || Markup.escapeHtml(literal).equals(literal))) {
      render.output().write(new Fragment.Authored(literal));
    } else if (frame.autoescape()) {
      render.output().print(Markup.escape(value), render.outerLine());
    } else {
      render.output().print(value, render.outerLine());
    }
    render.budget().release(mark);
  }

  @Override
  public void walk(Walker walker) {
    walker.print(expression);
  }

  private static boolean isPunctuation(Expression expression) {
    return expression instanceof Expression.Constant(String text)
        && !text.isEmpty()
        && text.codePoints().noneMatch(Characters::isAlphanumeric);
  }

  private static boolean hasOnlyLiterals(Expression expression) {
    return switch (expression) {
      case Expression.Conditional choice ->
        hasOnlyLiterals(choice.then()) && hasOnlyLiterals(choice.otherwise());
      case Expression.Constant constant ->
        constant.value() instanceof String || constant.value() instanceof Undefined;
      default -> false;
    };
  }
}
