package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Values;
import dev.rondo.templates.syntax.Expression;
import dev.rondo.templates.syntax.Target;
import java.util.List;
import java.util.stream.Stream;

/** @param condition the constant true when the loop has no {@code if} */
record ForStatement(
    Target target,
    Expression items,
    Expression condition,
    boolean recursive,
    Body body,
    Body otherwise,
    int line)
    implements Statement {
  private static final Expression ALWAYS = new Expression.Constant(true);

  static ForStatement parse(TagReader tag) {
    int line = tag.line();
    Target target = Target.parse(tag.tokens(), false);
    if (target.names().contains("loop")) {
      throw tag.failure("a loop cannot assign to \"loop\". Choose another name.");
    }
    tag.tokens().expect("in");
    Expression items = tag.expressions().tupleWithoutCondition();
    Expression condition = tag.tokens().accept("if") ? tag.expressions().single() : ALWAYS;
    boolean recursive = tag.tokens().accept("recursive");
    Body body = tag.loopBody();
    Body otherwise = !tag.divider("else") ? Body.empty() : recursive ? tag.callable() : tag.scope();
    return new ForStatement(target, items, condition, recursive, body, otherwise, line);
  }

  @Override
  public void run(Frame frame) {
    long mark = frame.render().budget().mark();
    Object iterable = Evaluator.evaluate(items, frame);
    if (iterable instanceof Deferred block
        && block.attributeNames().contains("data")
        && Values.isText(block.value())) {
      throw badInput(
          "this would go through the letters of a block's text. Add .data for its rows.");
    }
    run(frame, iterable, 1);
    frame.render().budget().release(mark);
  }

  void run(Frame frame, Object iterable, long depth) {
    Render render = frame.render();
    render.at(line);
    Loop loop = new Loop(this, frame, Values.items(iterable), depth);
    boolean empty = true;
    while (render.jump() != Jump.BREAK && loop.advance()) {
      empty = false;
      long mark = render.budget().mark();
      Frame turn = frame.inner(body);
      turn.assign(target, loop.current());
      turn.set("loop", loop);
      body.render(turn);
      render.budget().release(mark);
      render.at(line);
      if (render.jump() == Jump.CONTINUE) {
        render.jump(null);
      }
    }
    render.jump(null);
    if (empty) {
      otherwise.render(frame.inner(otherwise));
    }
  }

  /** Whether the loop's {@code if} lets an item through. */
  boolean admits(Object item, Frame frame) {
    Budget budget = frame.render().budget();
    budget.step();
    if (condition instanceof Expression.Constant constant) {
      return Values.isTrue(constant.value());
    }
    long mark = budget.mark();
    Frame test = frame.inner(Body.empty());
    test.assign(target, item);
    Frame running = frame.render().enter(test);
    boolean admitted = Evaluator.isTrue(condition, test);
    frame.render().leave(running);
    budget.release(mark);
    return admitted;
  }

  @Override
  public void walk(Walker walker) {
    walker.read(items);
    walker.scope(target.names(), List.of(condition), Body.empty());
    walker.scope(
        Stream.concat(target.names().stream(), Stream.of("loop")).toList(), List.of(), body);
    walker.scope(List.of(), List.of(), otherwise);
  }
}
