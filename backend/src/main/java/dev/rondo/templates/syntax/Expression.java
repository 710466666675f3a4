package dev.rondo.templates.syntax;

import dev.rondo.templates.library.Builtin;
import dev.rondo.templates.library.Operator;
import dev.rondo.templates.library.Relation;
import dev.rondo.templates.runtime.Sequence;
import java.util.List;
import java.util.stream.Stream;

/** A parsed expression. The one tree serves both evaluation and the search for references. */
public sealed interface Expression {
  /** The expressions directly inside it. */
  List<Expression> parts();

  record Constant(Object value) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of();
    }
  }

  record Name(String name, int line) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of();
    }
  }

  /** A list or a tuple. */
  record Items(Sequence.Kind kind, List<Expression> parts) implements Expression {}

  /** @param parts keys and values by turns */
  record Entries(List<Expression> parts) implements Expression {}

  record Attribute(Expression target, String name, int line) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(target);
    }
  }

  record Item(Expression target, Expression key, int line) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(target, key);
    }
  }

  /** A bound that was left out is the constant none. */
  record Slice(Expression target, Expression start, Expression stop, Expression step, int line)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(target, start, stop, step);
    }
  }

  record Call(Expression target, List<Argument> arguments, int line) implements Expression {
    @Override
    public List<Expression> parts() {
      return Argument.after(target, arguments);
    }
  }

  /** A filter or a test. */
  record Apply(Expression target, Builtin<Object> function, List<Argument> arguments, int line)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return Argument.after(target, arguments);
    }
  }

  record Not(Expression operand) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(operand);
    }
  }

  record Sign(boolean negative, Expression operand, int line) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(operand);
    }
  }

  record Binary(Operator operator, Expression left, Expression right, int line)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(left, right);
    }
  }

  /** A chain of {@code or}, which stops at a true part, or of {@code and}, at a false one. */
  record Logical(boolean stopsAt, List<Expression> parts) implements Expression {}

  /** A chain of {@code ~}. */
  record Concatenation(List<Expression> parts) implements Expression {}

  /** A chain such as {@code 0 < x <= 9}, with one relation between each two parts. */
  record Compare(List<Relation> relations, List<Expression> parts, int line)
      implements Expression {}

  /** Without an {@code else}, the last part is the constant {@link Undefined#NOTHING}. */
  record Conditional(Expression condition, Expression then, Expression otherwise)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(then, condition, otherwise);
    }
  }

  /** Stands for the body of a {@code filter} or {@code set} block at the start of its filters. */
  record Captured() implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of();
    }
  }

  /** @param name a keyword, empty for a positional argument, or {@code *} or {@code **} */
  record Argument(String name, Expression value) {
    static List<Expression> after(Expression first, List<Argument> arguments) {
      return Stream.concat(Stream.of(first), arguments.stream().map(Argument::value))
          .toList();
    }
  }

  default boolean isString() {
    return this instanceof Constant constant && constant.value() instanceof String;
  }
}
