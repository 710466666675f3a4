package dev.rondo.templates;

import dev.rondo.templates.library.Operator;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.syntax.Expression;
import dev.rondo.templates.syntax.Target;
import java.util.List;

/** {@code set name = value}. */
record SetStatement(Target target, Expression value) implements Statement {
  static Statement parse(TagReader tag) {
    Target target = Target.parse(tag.tokens(), true);
    if (tag.tokens().hasAhead("=")) {
      tag.tokens().expect("=");
      return new SetStatement(target, tag.expressions().tuple());
    }
    Expression filters =
        tag.tokens().accept("|") ? tag.expressions().filters() : new Expression.Captured();
    return new Block(target, new FilterStatement(filters, tag.scope()));
  }

  @Override
  public void run(Frame frame) {
    Object result = Evaluator.evaluate(value, frame);
    if (target instanceof Target.Field field && extendsItself(field, value)) {
      frame.namespace(field).extend(field.name(), result);
    } else {
      frame.assign(target, result);
    }
  }

  @Override
  public void walk(Walker walker) {
    walker.read(value);
    walker.assign(target);
  }

  /** Whether it reads {@code ns.text = ns.text ~ …} or {@code ns.list = ns.list + …}. */
  private static boolean extendsItself(Target.Field field, Expression value) {
    boolean joins = value instanceof Expression.Concatenation
        || (value instanceof Expression.Binary sum && sum.operator() == Operator.ADD);
    return joins
        && switch (value.parts().getFirst()) {
          case Expression.Attribute(Expression.Name owner, String name, int line) ->
            owner.name().equals(field.namespace().name()) && name.equals(field.name());
          case Expression first -> extendsItself(field, first);
        };
  }

  /** {@code set name} up to {@code endset}. */
  private record Block(Target target, FilterStatement content) implements Statement {
    @Override
    public void run(Frame frame) {
      Object value = content.value(frame, false);
      if (frame.render().jump() == null) {
        boolean marks = frame.autoescape() && !Text.isMarkup(value);
        frame.assign(target, marks ? Text.from(value).withMarkup(true) : value);
      }
    }

    @Override
    public void walk(Walker walker) {
      walker.scope(List.of(), List.of(content.filters()), content.body());
      walker.assign(target);
    }
  }
}
