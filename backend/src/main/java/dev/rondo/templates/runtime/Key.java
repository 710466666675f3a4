package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;

import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** A value as the key of a dict or set, where 1, 1.0 and true are the same key. */
public final class Key {
  private final Object value;
  private final int hash;

  private Key(Object value) {
    this.value = value;
    this.hash = hash(value, 0);
  }

  /** Text stands for itself. */
  public static Object of(Object value) {
    if (value instanceof String) {
      return value;
    }
    Object resolved = Deferred.resolve(value);
    return Values.isText(resolved) ? Printer.text(resolved) : new Key(resolved);
  }

  Object value() {
    return value;
  }

  private static int hash(Object value, int depth) {
    Budget.descend(depth);
    return switch (Deferred.resolve(value)) {
      case Text text -> text.plain().hashCode();
      case Boolean flag -> Double.hashCode(flag ? 1 : 0);
      case Number number -> Double.hashCode(number.doubleValue() + 0.0);
      case ZonedDateTime time -> time.toInstant().hashCode();
      case Undefined undefined -> 0;
      case Sequence tuple
      when tuple.isTuple() || tuple.range() != null -> {
        int hash = 1;
        for (Object item : tuple) {
          hash = 31 * hash + hash(item, depth + 1);
        }
        yield hash;
      }
      case Sequence list -> throw badInput("a list cannot be a key. Use a tuple, as in (1, 2).");
      case Dict dict -> throw badInput("a dict cannot be a key.");
      case Object other -> other.hashCode();
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key && Comparison.same(value, key.value);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
