package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.math.BigInteger;
import java.util.Set;

/** Every test, by name. */
public final class Tests {
  private static final Library<Object> ALL = new Library<>();

  static {
    ALL.defineInspecting("defined()", (value, given) -> !(value instanceof Undefined))
        .defineInspecting("undefined()", (value, given) -> value instanceof Undefined)
        .define("none()", (value, given) -> value instanceof None)
        .define("boolean()", (value, given) -> value instanceof Boolean)
        .define("true()", (value, given) -> value.equals(true))
        .define("false()", (value, given) -> value.equals(false))
        .define("integer()", (value, given) -> value instanceof Long || value instanceof BigInteger)
        .define("float()", (value, given) -> value instanceof Double)
        .define("number()", (value, given) -> Values.isNumber(value))
        .define("string()", (value, given) -> Values.isText(value))
        .define("mapping()", (value, given) -> value instanceof Dict)
        .define("iterable|sequence()", (value, given) -> Values.isIterable(value))
        .define(
            "callable()",
            (value, given) -> value instanceof Invocable || value instanceof Undefined)
        .define("escaped()", (value, given) -> Text.isMarkup(value))
        .define("lower()", (value, given) -> LetterCase.isLower(Printer.text(value)))
        .define("upper()", (value, given) -> LetterCase.isUpper(Printer.text(value)))
        .define("odd()", (value, given) -> leaves(value, 2L, 1L))
        .define("even()", (value, given) -> leaves(value, 2L, 0L))
        .define("divisibleby(num)", (value, given) -> leaves(value, given.get(0), 0L))
        .define("sameas(other)", (value, given) -> isSame(value, given.get(0)))
        .define("filter()", (value, given) -> Filters.names().contains(Printer.text(value)))
        .define("test()", (value, given) -> ALL.names().contains(Printer.text(value)))
        .define("in(seq)", relation(Relation.IN))
        .define("==|eq|equalto(other)", relation(Relation.EQUAL))
        .define("!=|ne(other)", relation(Relation.NOT_EQUAL))
        .define("<|lt|lessthan(other)", relation(Relation.LESS))
        .define("<=|le(other)", relation(Relation.LESS_OR_EQUAL))
        .define(">|gt|greaterthan(other)", relation(Relation.GREATER))
        .define(">=|ge(other)", relation(Relation.GREATER_OR_EQUAL));
  }

  private Tests() {}

  /** @throws Failure when there is none */
  public static Builtin<Object> named(String name) {
    return ALL.require("test", name);
  }

  public static Set<String> names() {
    return ALL.names();
  }

  private static Builtin.Body<Object> relation(Relation relation) {
    return (value, given) -> relation.holds(value, given.get(0));
  }

  private static boolean leaves(Object value, Object divisor, Object remainder) {
    return Comparison.equal(Operator.REMAINDER.apply(value, divisor), remainder);
  }

  @SuppressWarnings("ReferenceEquality") // Identity is what the test asks about.
  private static boolean isSame(Object value, Object other) {
    return value == other || (!Values.hasIdentity(value) && value.equals(other));
  }
}
