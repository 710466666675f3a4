package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators that compute, on numbers, texts, lists and times. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  FLOOR_DIVIDE("//"),
  REMAINDER("%"),
  POWER("**");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  public Object apply(Object first, Object second) {
    Object left = Deferred.resolve(first);
    Object right = Deferred.resolve(second);
    if (Values.isNumber(left) && Values.isNumber(right)) {
      return Arithmetic.apply(this, left, right);
    }
    if (this == REMAINDER && Values.isText(left)) {
      return PercentFormat.apply(left, right);
    }
    Undefined.refuse(left);
    Undefined.refuse(right);
    Object result = switch (this) {
      case ADD -> join(left, right);
      case MULTIPLY ->
        Values.isWhole(left)
            ? repeat(right, left)
            : Values.isWhole(right) ? repeat(left, right) : null;
      default -> null;
    };
    if (result == null) {
      result = TimeArithmetic.apply(this, left, right);
    }
    if (result == null) {
      throw badInput(
          "%s does not work on %s and %s.%s",
          symbol, Values.kind(left), Values.kind(right), Comparison.conversionHint(left, right));
    }
    return result;
  }

  /** A leading minus or plus. */
  public static Object sign(boolean negative, Object operand) {
    Object value = Undefined.refuse(Deferred.resolve(operand));
    return switch (value) {
      case Double real -> negative ? -real : real;
      case Duration duration -> negative ? duration.negated() : duration;
      case Object number
      when Values.isNumber(number) -> (negative ? SUBTRACT : ADD).apply(0L, number);
      default -> throw badInput("%s cannot have a sign before it.", Values.kind(value));
    };
  }

  private static @Nullable Object join(Object left, Object right) {
    if (Values.isText(left) && Values.isText(right)) {
      return Text.isMarkup(left) || Text.isMarkup(right)
          ? Markup.concatenate(List.of(left, right))
          : Text.concatenate(List.of(left, right));
    }
    if (left instanceof Sequence a
        && right instanceof Sequence b
        && a.isTuple() == b.isTuple()
        && a.range() == null
        && b.range() == null) {
      Sequence joined = a.with((long) a.size() + b.size());
      return joined.fill(a).fill(b);
    }
    return null;
  }

  private static @Nullable Object repeat(Object value, Object count) {
    long times = Math.clamp(Values.whole(count, "a count"), 0, Integer.MAX_VALUE);
    if (Values.isText(value)) {
      return Text.inheritGap(
          Markup.like(value, Characters.repeat(Printer.text(value), times)), value);
    }
    if (value instanceof Sequence items && items.range() == null) {
      Sequence repeated = items.with(times * items.size());
      for (long i = 0; i < times && !items.isEmpty(); i++) {
        repeated.fill(items);
      }
      return repeated;
    }
    return null;
  }
}
