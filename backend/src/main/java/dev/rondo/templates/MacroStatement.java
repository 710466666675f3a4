package dev.rondo.templates;

import dev.rondo.templates.syntax.Expression;
import dev.rondo.templates.syntax.Target;
import dev.rondo.templates.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The definition of a macro, or of the body of a {@code call}.
 *
 * @param defaults those of the last parameters
 * @param specials which of {@code caller}, {@code varargs} and {@code kwargs} the body uses
 */
record MacroStatement(
    String name,
    List<String> parameters,
    List<Expression> defaults,
    Set<String> specials,
    Body body)
    implements Statement {
  static MacroStatement parse(TagReader tag) {
    return signature(tag, Target.variable(tag.tokens())).with(tag.callable());
  }

  /** Reads the brackets of parameters. */
  static MacroStatement signature(TagReader tag, String name) {
    Tokens tokens = tag.tokens();
    Set<String> parameters = new LinkedHashSet<>();
    List<Expression> defaults = new ArrayList<>();
    tokens.expect("(");
    while (!tokens.accept(")")) {
      String parameter = Target.variable(tokens);
      if (!parameters.add(parameter)) {
        throw tag.failure("there are two parameters named \"%s\".", parameter);
      }
      if (tokens.accept("=")) {
        defaults.add(tag.expressions().single());
      } else if (!defaults.isEmpty()) {
        throw tag.failure(
            "\"%s\" needs a default, since a parameter before it has one.", parameter);
      }
      if (!tokens.at(")")) {
        tokens.expect(",");
      }
    }
    return new MacroStatement(name, List.copyOf(parameters), defaults, Set.of(), Body.empty());
  }

  MacroStatement with(Body content) {
    Set<String> used = new HashSet<>(Set.of("caller", "varargs", "kwargs"));
    used.retainAll(FirstUses.of(content));
    parameters.forEach(used::remove);
    return new MacroStatement(name, parameters, defaults, used, content);
  }

  @Override
  public void run(Frame frame) {
    frame.set(name, new Macro(this, frame));
  }

  @Override
  public void walk(Walker walker) {
    walker.assign(name);
    walkBody(walker);
  }

  void walkBody(Walker walker) {
    walker.scope(Stream.concat(parameters.stream(), specials.stream()).toList(), defaults, body);
  }
}
