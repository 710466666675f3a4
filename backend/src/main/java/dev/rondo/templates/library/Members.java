package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.errors.Spelling;
import dev.rondo.templates.runtime.Attributed;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Range;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Attributes, items and slices. Where a value has no such member, the answer is null. */
public final class Members {
  /** The most keys, and the longest key, for which a similar one is looked for. */
  private static final int SUGGESTION_LIMIT = 100;

  private Members() {}

  /**
   * {@code target.name}. On a dict this is always an entry, so a column called {@code items} or
   * {@code values} is never mistaken for a method.
   */
  public static @Nullable Object attribute(Object target, String name) {
    if (target instanceof Dict dict) {
      return dict.get(name);
    }
    return switch (target) {
      case Attributed object -> object.attribute(name);
      case Deferred block -> block.attribute(name);
      case Undefined undefined -> throw undefined.failure();
      case Sequence group
      when group.kind() == Sequence.Kind.GROUP && (name.equals("grouper") || name.equals("list")) ->
        group.get(name.equals("grouper") ? 0 : 1);
      case Sequence sequence -> ListMethods.find(sequence, name);
      case Temporal time -> Times.attribute(time, name);
      case Duration duration -> Times.attribute(duration, name);
      default -> Values.isText(target) ? TextMethods.find(target, name) : null;
    };
  }

  /** {@code target.name} when a call follows. */
  public static @Nullable Object method(Object target, String name) {
    Invocable method = target instanceof Dict dict ? DictMethods.find(dict, name) : null;
    return method == null ? attribute(target, name) : method;
  }

  /** {@code target[key]} */
  public static @Nullable Object item(Object target, Object subscript) {
    Object key = Deferred.resolve(subscript);
    if (Values.isText(key)) {
      return attribute(target, Printer.text(key));
    }
    Object container = Undefined.refuse(Deferred.resolve(target));
    if (container instanceof Dict dict) {
      return dict.get(key);
    }
    if (!Values.isWhole(key) || !(container instanceof Sequence || Values.isText(container))) {
      return null;
    }
    int length = Values.length(container);
    long given = Values.whole(key, "an index");
    long index = given < 0 ? given + length : given;
    if (index < 0 || index >= length) {
      return null;
    }
    return container instanceof Sequence items
        ? items.get((int) index)
        : slice(container, index, index + 1, NONE);
  }

  /** {@code target[start:stop:step]}, where a bound that was left out is none. */
  public static Object slice(Object target, Object start, Object stop, Object stride) {
    Object container = Undefined.refuse(Deferred.resolve(target));
    if (!(container instanceof Sequence) && !Values.isText(container)) {
      throw badInput("%s cannot be sliced.", Values.kind(container));
    }
    long step = stride instanceof None
        ? 1
        : Math.clamp(Values.whole(stride, "a step"), -Integer.MAX_VALUE, Integer.MAX_VALUE);
    if (step == 0) {
      throw badInput("the step of a slice cannot be zero.");
    }
    int length = Values.length(container);
    int from = bound(start, length, step, step > 0 ? 0 : length - 1);
    int to = bound(stop, length, step, step > 0 ? length : -1);
    int count = (int) Math.max(0, Math.ceilDiv(to - from, step));
    if (container instanceof Sequence items) {
      Range range = items.range();
      return range != null
          ? Sequence.of(Sequence.Kind.RANGE, range.slice(from, to, step))
          : items
              .with(count)
              .fill(IntStream.range(0, count)
                  .mapToObj(i -> items.get((int) (from + i * step)))
                  .toList());
    }
    String text = Printer.text(container);
    Budget.text(count);
    Budget.work(length);
    StringBuilder picked = new StringBuilder();
    int at = count == 0 ? 0 : text.offsetByCodePoints(0, from);
    for (int i = 0; i < count; i++) {
      at = i == 0 ? at : text.offsetByCodePoints(at, (int) step);
      picked.appendCodePoint(text.codePointAt(at));
    }
    return Text.inheritGap(Markup.like(container, picked.toString()), container);
  }

  /**
   * What stands in for a member that is not there.
   *
   * @param subject how the template names the target; empty when it has no name
   */
  public static Undefined missing(Supplier<String> subject, Object target, Object key) {
    boolean isMethod = target instanceof Dict dict
        && key instanceof String name
        && DictMethods.find(dict, name) != null;
    return new Undefined(
        () -> {
          if (key instanceof Undefined undefined) {
            return undefined.reason();
          }
          String name = subject.get();
          String lack = "has no " + (Values.isText(key) ? "" : "item ") + Printer.brief(key);
          String owner = name.isEmpty() ? Values.kind(target) : '"' + name + '"';
          return owner + " "
              + switch (target) {
                case Dict dict when isMethod -> lack + ". For the method, write " + key + "().";
                case Dict dict -> lack + "." + similarKey(dict, key);
                case Sequence items
                when Values.isWhole(key) -> lack + ": its length is " + items.size() + ".";
                default ->
                  (name.isEmpty() ? "" : "is " + Values.kind(target) + " and ") + lack + ".";
              };
        },
        !isMethod);
  }

  private static String similarKey(Dict dict, Object key) {
    if (!(key instanceof String typed)
        || typed.length() > SUGGESTION_LIMIT
        || dict.size() > SUGGESTION_LIMIT) {
      return "";
    }
    return Spelling.didYouMean(
        typed,
        dict.keys().stream()
            .filter(String.class::isInstance)
            .map(String.class::cast)
            .toList());
  }

  private static int bound(Object given, int length, long step, int fallback) {
    if (Deferred.resolve(given) instanceof None) {
      return fallback;
    }
    long index = Values.whole(given, "the bound of a slice");
    int lowest = step > 0 ? 0 : -1;
    return Math.clamp(index < 0 ? index + length : index, lowest, length + lowest);
  }
}
