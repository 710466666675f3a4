package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.library.Members;
import dev.rondo.templates.library.Operator;
import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import dev.rondo.templates.syntax.Expression;
import dev.rondo.templates.syntax.Expression.Argument;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out the value of an expression. */
final class Evaluator {
  /** The name under which a filter block's text waits for its filters. No template can write it. */
  static final String CAPTURED = "";

  private Evaluator() {}

  static Object evaluate(Expression expression, Frame frame) {
    if (expression instanceof Expression.Constant constant) {
      return constant.value();
    }
    if (expression instanceof Expression.Name name) {
      return variable(name, frame);
    }
    Render render = frame.render();
    render.descend();
    Object value = compound(expression, frame);
    render.ascend();
    return value;
  }

  private static Object compound(Expression expression, Frame frame) {
    return switch (expression) {
      case Expression.Attribute attribute -> attribute(attribute, frame);
      case Expression.Apply apply -> apply(apply, frame);
      case Expression.Call call -> call(call, Map.of(), frame);
      case Expression.Item item -> item(item, frame);
      case Expression.Binary binary -> binary(binary, frame);
      case Expression.Compare compare -> compare(compare, frame);
      case Expression.Conditional conditional -> evaluate(choose(conditional, frame), frame);
      case Expression.Not not -> !isTrue(not.operand(), frame);
      case Expression.Logical logical -> logical(logical, frame);
      case Expression.Concatenation concatenation -> concatenate(concatenation, frame);
      case Expression.Items items -> Sequence.of(items.kind(), all(items.parts(), frame));
      case Expression.Entries entries -> dict(entries, frame);
      case Expression.Slice slice -> slice(slice, frame);
      case Expression.Sign sign -> Operator.sign(sign.negative(), evaluate(sign.operand(), frame));
      case Expression.Captured captured -> frame.get(CAPTURED);
      case Expression.Name name -> variable(name, frame);
      case Expression.Constant constant -> constant.value();
    };
  }

  static boolean isTrue(Expression expression, Frame frame) {
    return Values.isTrue(evaluate(expression, frame));
  }

  /** @param extra arguments by name that the template did not write, such as {@code caller} */
  static Object call(Expression.Call call, Map<String, Object> extra, Frame frame) {
    Object callee;
    if (call.target() instanceof Expression.Attribute method) {
      Object owner = method.name().equals("join")
          ? authored(method.target(), frame)
          : evaluate(method.target(), frame);
      frame.render().at(method.line());
      if (owner instanceof Deferred block
          && block.attributeNames().contains(method.name())
          && call.arguments().isEmpty()) {
        return block.attribute(method.name());
      }
      callee = orMissing(method(owner, method.name()), method.target(), owner, method.name());
    } else {
      callee = evaluate(call.target(), frame);
    }
    boolean takesSeparator =
        call.target() instanceof Expression.Name name && name.name().equals("joiner");
    Arguments arguments = arguments(call.arguments(), takesSeparator, extra, frame);
    frame.render().at(call.line());
    if (Undefined.refuse(callee) instanceof Invocable function) {
      return function.invoke(arguments);
    }
    String name = path(call.target());
    throw badInput(
        "%s is %s, which cannot be called.",
        name.isEmpty() ? "this" : '"' + name + '"', Values.kind(callee));
  }

  /** A block that lacks the attribute offers the methods of the value that it stands for. */
  private static @Nullable Object method(Object owner, String name) {
    Object method = owner instanceof Deferred block && !block.attributeNames().contains(name)
        ? Members.method(block.value(), name)
        : null;
    return method instanceof Invocable ? method : Members.method(owner, name);
  }

  private static Object variable(Expression.Name name, Frame frame) {
    frame.render().at(name.line());
    return frame.get(name.name());
  }

  private static Expression choose(Expression.Conditional conditional, Frame frame) {
    return isTrue(conditional.condition(), frame) ? conditional.then() : conditional.otherwise();
  }

  private static Object attribute(Expression.Attribute attribute, Frame frame) {
    Object owner = evaluate(attribute.target(), frame);
    frame.render().at(attribute.line());
    return orMissing(
        Members.attribute(owner, attribute.name()), attribute.target(), owner, attribute.name());
  }

  private static Object item(Expression.Item item, Frame frame) {
    Object owner = evaluate(item.target(), frame);
    Object key = evaluate(item.key(), frame);
    frame.render().at(item.line());
    return orMissing(Members.item(owner, key), item.target(), owner, key);
  }

  private static Object orMissing(
      @Nullable Object member, Expression written, Object owner, Object key) {
    return member == null ? Members.missing(() -> path(written), owner, key) : member;
  }

  private static Object slice(Expression.Slice slice, Frame frame) {
    List<Object> parts = all(slice.parts(), frame);
    frame.render().at(slice.line());
    return Members.slice(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
  }

  private static Object apply(Expression.Apply apply, Frame frame) {
    Object subject = evaluate(apply.target(), frame);
    Arguments arguments =
        arguments(apply.arguments(), apply.function().name().equals("join"), Map.of(), frame);
    frame.render().at(apply.line());
    return apply.function().call(subject, arguments);
  }

  private static Object binary(Expression.Binary binary, Frame frame) {
    Object left = evaluate(binary.left(), frame);
    Object right = evaluate(binary.right(), frame);
    frame.render().at(binary.line());
    if (binary.operator() == Operator.ADD
        && (Text.hasStructure(left) || Text.hasStructure(right))) {
      return Operator.ADD.apply(authored(binary.left(), left), authored(binary.right(), right));
    }
    return binary.operator().apply(left, right);
  }

  private static Object compare(Expression.Compare compare, Frame frame) {
    Object left = evaluate(compare.parts().getFirst(), frame);
    for (int i = 0; i < compare.relations().size(); i++) {
      Object right = evaluate(compare.parts().get(i + 1), frame);
      frame.render().at(compare.line());
      if (!compare.relations().get(i).holds(left, right)) {
        return false;
      }
      left = right;
    }
    return true;
  }

  private static Object logical(Expression.Logical logical, Frame frame) {
    Object value = evaluate(logical.parts().getFirst(), frame);
    for (int i = 1; i < logical.parts().size() && Values.isTrue(value) != logical.stopsAt(); i++) {
      value = evaluate(logical.parts().get(i), frame);
    }
    return value;
  }

  /**
   * Literals stay the author's only beside parts that are not just data: {@code '%' ~ x} is one
   * value.
   */
  private static Object concatenate(Expression.Concatenation concatenation, Frame frame) {
    List<Object> values = all(concatenation.parts(), frame);
    if (frame.autoescape() && values.stream().anyMatch(Text::isMarkup)) {
      return Markup.concatenate(values);
    }
    if (values.stream().anyMatch(Text::hasStructure)) {
      for (int i = 0; i < values.size(); i++) {
        values.set(i, authored(concatenation.parts().get(i), values.get(i)));
      }
    }
    return Text.concatenate(values);
  }

  private static Object authored(Expression expression, Frame frame) {
    return authored(expression, evaluate(expression, frame));
  }

  private static Object authored(Expression written, Object value) {
    return written.isString() ? Text.authored((String) value) : value;
  }

  private static Object dict(Expression.Entries entries, Frame frame) {
    List<Object> parts = all(entries.parts(), frame);
    Dict dict = new Dict();
    for (int i = 0; i < parts.size(); i += 2) {
      dict.put(parts.get(i), parts.get(i + 1));
    }
    return dict;
  }

  private static List<Object> all(List<Expression> expressions, Frame frame) {
    List<Object> values = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      values.add(evaluate(expression, frame));
    }
    return values;
  }

  /** @param separator whether a literal among them goes between other texts, as the author's */
  private static Arguments arguments(
      List<Argument> written, boolean separator, Map<String, Object> extra, Frame frame) {
    List<Object> positional = written.isEmpty() ? List.of() : new ArrayList<>(written.size());
    Map<String, Object> named = extra;
    for (Argument argument : written) {
      Object value =
          separator ? authored(argument.value(), frame) : evaluate(argument.value(), frame);
      switch (argument.name()) {
        case "" -> positional.add(value);
        case "*" -> positional.addAll(Values.copy(Values.items(value)));
        default -> {
          named = named.size() == extra.size() ? new LinkedHashMap<>(extra) : named;
          addNamed(named, argument.name(), value);
        }
      }
    }
    return new Arguments(
        positional, named, frame.autoescape(), frame.render().scope().clock());
  }

  private static void addNamed(Map<String, Object> named, String name, Object value) {
    if (!name.equals("**")) {
      if (named.put(name, value) != null) {
        throw badInput("the argument %s is given twice.", Printer.brief(name));
      }
    } else if (Undefined.refuse(Deferred.resolve(value)) instanceof Dict dict
        && dict.keys().stream().allMatch(key -> key instanceof String && !key.equals("**"))) {
      Budget.memory((long) dict.size() * Budget.OBJECT);
      dict.keys().forEach(key -> addNamed(named, (String) key, dict.at(key)));
    } else {
      throw badInput("** takes a dict whose keys are names.");
    }
  }

  /** An expression such as {@code deals.data[0]} as it was written; empty for any other. */
  private static String path(Expression expression) {
    String base = expression.parts().isEmpty() ? "" : path(expression.parts().getFirst());
    return switch (expression) {
      case Expression.Name name -> name.name();
      case Expression other when base.isEmpty() -> "";
      case Expression.Attribute attribute -> base + "." + attribute.name();
      case Expression.Item(Expression target, Expression.Constant key, int line) ->
        base + "[" + Printer.representation(key.value()) + "]";
      case Expression.Call call when call.arguments().isEmpty() -> base + "()";
      default -> "";
    };
  }
}
