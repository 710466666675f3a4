package dev.rondo.templates.syntax;

import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.templates.library.Builtin;
import dev.rondo.templates.library.Filters;
import dev.rondo.templates.library.Operator;
import dev.rondo.templates.library.Relation;
import dev.rondo.templates.library.Tests;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.syntax.Expression.Argument;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Jinja's grammar of expressions, from the loosest binding to the tightest. */
public final class ExpressionParser {
  static final Map<String, Object> CONSTANTS = Map.of(
      "true", true, "True", true, "false", false, "False", false, "none", NONE, "None", NONE);

  private static final Expression ABSENT = new Expression.Constant(NONE);
  private static final Set<String> AFTER_A_TEST = Set.of("else", "or", "and", "if");

  private final Tokens tokens;
  private int depth;

  public ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
  }

  public Expression single() {
    return checked(expression());
  }

  /** One expression, or several with commas between them, which make a tuple. */
  public Expression tuple() {
    return checked(tuple(this::expression));
  }

  /** The same where an {@code if} that follows belongs to the tag. */
  public Expression tupleWithoutCondition() {
    return checked(tuple(this::or));
  }

  /** The filters of a {@code filter} or {@code set} block. The first has no bar before it. */
  public Expression filters() {
    Expression result = new Expression.Captured();
    do {
      result = filter(result);
    } while (tokens.accept("|"));
    return checked(result);
  }

  static void checkNesting(int depth, int line) {
    if (depth > Budget.MAX_NESTING) {
      throw new LineFailure(
          ErrorCode.TOO_LARGE,
          line,
          "the expression is nested more than " + Budget.MAX_NESTING
              + " levels deep. Split it with {% set %}.");
    }
  }

  /** A chain of operators or filters grows the tree without nesting the parser. */
  private Expression checked(Expression expression) {
    List<Expression> level = expression.parts();
    for (int height = 1; !level.isEmpty(); height++) {
      checkNesting(height, tokens.line());
      level = level.stream().flatMap(part -> part.parts().stream()).toList();
    }
    return expression;
  }

  private Expression nested(Supplier<Expression> rule) {
    checkNesting(++depth, tokens.line());
    Expression expression = rule.get();
    depth--;
    return expression;
  }

  private Expression tuple(Supplier<Expression> rule) {
    Expression first = rule.get();
    if (!tokens.at(",")) {
      return first;
    }
    List<Expression> items = new ArrayList<>(List.of(first));
    while (tokens.accept(",") && !tokens.atEnd() && !tokens.at(")") && !tokens.at("recursive")) {
      items.add(rule.get());
    }
    return new Expression.Items(Sequence.Kind.TUPLE, items);
  }

  private Expression expression() {
    return nested(this::conditional);
  }

  private Expression conditional() {
    Expression result = or();
    while (tokens.accept("if")) {
      Expression condition = or();
      Expression otherwise =
          tokens.accept("else") ? expression() : new Expression.Constant(Undefined.NOTHING);
      result = new Expression.Conditional(condition, result, otherwise);
    }
    return result;
  }

  private Expression or() {
    List<Expression> parts = chain("or", this::and);
    return parts.size() == 1 ? parts.getFirst() : new Expression.Logical(true, parts);
  }

  private Expression and() {
    List<Expression> parts = chain("and", this::not);
    return parts.size() == 1 ? parts.getFirst() : new Expression.Logical(false, parts);
  }

  private Expression not() {
    return tokens.accept("not") ? new Expression.Not(nested(this::not)) : comparison();
  }

  private Expression comparison() {
    int line = tokens.line();
    List<Expression> parts = new ArrayList<>(List.of(sum()));
    List<Relation> relations = new ArrayList<>();
    for (Relation relation = relation(); relation != null; relation = relation()) {
      relations.add(relation);
      parts.add(sum());
    }
    return relations.isEmpty() ? parts.getFirst() : new Expression.Compare(relations, parts, line);
  }

  private @Nullable Relation relation() {
    if (tokens.accept("not", "in")) {
      return Relation.NOT_IN;
    }
    for (Relation relation : Relation.values()) {
      if (tokens.accept(relation.symbol())) {
        return relation;
      }
    }
    return null;
  }

  private Expression sum() {
    return binary(this::concatenation, Operator.ADD, Operator.SUBTRACT);
  }

  private Expression concatenation() {
    List<Expression> parts = chain("~", this::product);
    return parts.size() == 1 ? parts.getFirst() : new Expression.Concatenation(parts);
  }

  private Expression product() {
    return binary(
        this::power, Operator.MULTIPLY, Operator.DIVIDE, Operator.FLOOR_DIVIDE, Operator.REMAINDER);
  }

  private Expression power() {
    return binary(this::filtered, Operator.POWER);
  }

  private List<Expression> chain(String word, Supplier<Expression> rule) {
    List<Expression> parts = new ArrayList<>(2);
    do {
      parts.add(rule.get());
    } while (tokens.accept(word));
    return parts;
  }

  private Expression binary(Supplier<Expression> rule, Operator... operators) {
    Expression left = rule.get();
    int candidate = 0;
    while (candidate < operators.length) {
      int line = tokens.line();
      Operator operator = operators[candidate++];
      if (tokens.accept(operator.symbol())) {
        left = new Expression.Binary(operator, left, rule.get(), line);
        candidate = 0;
      }
    }
    return left;
  }

  private Expression filtered() {
    Expression result = signed();
    while (true) {
      int line = tokens.line();
      if (tokens.accept("|")) {
        result = filter(result);
      } else if (tokens.accept("is")) {
        result = tokens.accept("not") ? new Expression.Not(test(result)) : test(result);
      } else if (tokens.at("(")) {
        result = new Expression.Call(result, arguments(), line);
      } else {
        return result;
      }
    }
  }

  private Expression signed() {
    if (tokens.at("-") || tokens.at("+")) {
      Token sign = tokens.next();
      return new Expression.Sign(sign.is("-"), nested(this::signed), sign.line());
    }
    return postfix(primary());
  }

  private Expression filter(Expression target) {
    int line = tokens.line();
    Builtin<Object> filter = builtin(Filters::named);
    if (tokens.at(":") && depth <= 1 && tokens.peek(1).kind() != Token.Kind.END) {
      throw LineFailure.at(
          line, "a filter takes its arguments in brackets. Write | %s(…).", filter.name());
    }
    return new Expression.Apply(target, filter, tokens.at("(") ? arguments() : List.of(), line);
  }

  private Expression test(Expression target) {
    int line = tokens.line();
    Builtin<Object> test = builtin(Tests::named);
    Token next = tokens.peek();
    boolean bareArgument = switch (next.kind()) {
      case NAME -> !AFTER_A_TEST.contains(next.text());
      case STRING, NUMBER -> true;
      case SYMBOL, END -> next.is("[") || next.is("{");
    };
    if (next.is("is")) {
      throw LineFailure.at(line, "tests cannot be chained. Join them with and.");
    }
    List<Argument> arguments = next.is("(")
        ? arguments()
        : bareArgument ? List.of(new Argument("", postfix(primary()))) : List.of();
    return new Expression.Apply(target, test, arguments, line);
  }

  private Builtin<Object> builtin(Function<String, Builtin<Object>> library) {
    int line = tokens.line();
    String name = tokens.name();
    try {
      return library.apply(name);
    } catch (Failure unknown) {
      throw new LineFailure(unknown.code(), line, unknown.getMessage());
    }
  }

  private Expression postfix(Expression start) {
    Expression result = start;
    while (true) {
      int line = tokens.line();
      if (tokens.accept("[") || tokens.accept(".", "[")) {
        result = subscript(result, line);
      } else if (tokens.accept(".")) {
        result = attribute(result, line);
      } else if (tokens.at("(")) {
        result = new Expression.Call(result, arguments(), line);
      } else {
        return result;
      }
    }
  }

  private Expression attribute(Expression target, int line) {
    if (tokens.peek().value() instanceof Long) {
      return new Expression.Item(target, new Expression.Constant(tokens.next().value()), line);
    }
    String name = tokens.name();
    if (target instanceof Expression.Name variable && variable.name().equals("forloop")) {
      throw Hints.djangoLoop(name, line);
    }
    return new Expression.Attribute(target, name, line);
  }

  private Expression subscript(Expression target, int line) {
    Expression start = tokens.at(":") ? ABSENT : tuple(this::expression);
    Expression result = new Expression.Item(target, start, line);
    if (tokens.accept(":")) {
      Expression stop = tokens.at(":") || tokens.at("]") ? ABSENT : expression();
      Expression step = tokens.accept(":") && !tokens.at("]") ? expression() : ABSENT;
      result = new Expression.Slice(target, start, stop, step, line);
    }
    tokens.expect("]");
    return result;
  }

  private List<Argument> arguments() {
    List<Argument> arguments = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    tokens.expect("(");
    separated(")", () -> {
      int line = tokens.line();
      String name = tokens.at("*") || tokens.at("**") ? tokens.next().text() : "";
      if (name.isEmpty()
          && tokens.peek().kind() == Token.Kind.NAME
          && tokens.peek(1).is("=")) {
        name = tokens.name();
        tokens.expect("=");
      }
      if (seen.contains("**") || (name.isEmpty() && !seen.isEmpty())) {
        throw LineFailure.at(line, "arguments without a name must come before those with one.");
      }
      if (!name.isEmpty() && !seen.add(name)) {
        throw LineFailure.at(line, "the argument \"%s\" is given twice.", name);
      }
      arguments.add(new Argument(name, expression()));
    });
    return arguments;
  }

  private Expression primary() {
    Token token = tokens.peek();
    if (token.kind() == Token.Kind.NAME) {
      Object constant = CONSTANTS.get(tokens.next().text());
      return constant == null
          ? new Expression.Name(token.text(), token.line())
          : new Expression.Constant(constant);
    }
    if (token.kind() == Token.Kind.NUMBER) {
      return new Expression.Constant(tokens.next().value());
    }
    if (token.kind() == Token.Kind.STRING) {
      StringBuilder text = new StringBuilder();
      while (tokens.peek().kind() == Token.Kind.STRING) {
        text.append(tokens.next().value());
      }
      return new Expression.Constant(text.toString());
    }
    return bracketed();
  }

  private Expression bracketed() {
    List<Expression> parts = new ArrayList<>();
    if (tokens.accept("(")) {
      Expression inner = tokens.at(")")
          ? new Expression.Items(Sequence.Kind.TUPLE, parts)
          : tuple(this::expression);
      tokens.expect(")");
      return inner;
    }
    if (tokens.accept("[")) {
      separated("]", () -> parts.add(expression()));
      return new Expression.Items(Sequence.Kind.LIST, parts);
    }
    if (!tokens.peek(1).is("{") && tokens.accept("{")) {
      separated("}", () -> {
        parts.add(expression());
        tokens.expect(":");
        parts.add(expression());
      });
      return new Expression.Entries(parts);
    }
    throw tokens.unexpected("a value");
  }

  private void separated(String closing, Runnable member) {
    while (!tokens.accept(closing)) {
      member.run();
      if (!tokens.at(closing) && !tokens.accept(",")) {
        throw tokens.unexpected("\",\" or \"" + closing + '"');
      }
    }
  }
}
