package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Calls a macro and hands it the body as {@code caller}. */
record CallStatement(Expression.Call call, MacroStatement caller) implements Statement {
  static CallStatement parse(TagReader tag) {
    MacroStatement signature = tag.tokens().at("(")
        ? MacroStatement.signature(tag, "caller")
        : new MacroStatement("caller", List.of(), List.of(), Set.of(), Body.empty());
    if (!(tag.expressions().single() instanceof Expression.Call call)) {
      throw tag.failure("expected a call, as in {%% call box() %%}.");
    }
    return new CallStatement(call, signature.with(tag.callable()));
  }

  @Override
  public void run(Frame frame) {
    Object result = Evaluator.call(call, Map.of("caller", new Macro(caller, frame)), frame);
    frame.render().output().print(result, frame.render().outerLine());
  }

  @Override
  public void walk(Walker walker) {
    walker.read(call);
    caller.walkBody(walker);
  }
}
