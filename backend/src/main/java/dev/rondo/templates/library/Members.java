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
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Attributes, items and slices. Where a value has no such member, the answer is null. */
public final class Members {
  private static final int MAX_SUGGESTED_KEYS = 200;

  private Members() {}

  /**
   * {@code target.name}. On a dict this is always an entry, so a column called {@code items} or
   * {@code values} is never mistaken for a method.
   */
  public static @Nullable Object attribute(Object target, String name) {
    return switch (target) {
      case Dict dict -> dict.get(name);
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
    return new Undefined(() -> {
      if (key instanceof Undefined undefined) {
        return undefined.reason();
      }
      String name = subject.get();
      String owner = name.isEmpty() ? Values.kind(target) : '"' + name + '"';
      String member = (Values.isText(key) ? "" : "item ") + Printer.brief(key);
      if (target instanceof Dict dict && Values.isText(key) && dict.size() <= MAX_SUGGESTED_KEYS) {
        String typed = Printer.text(key);
        List<String> keys = dict.keys().stream()
            .filter(String.class::isInstance)
            .map(String.class::cast)
            .filter(known -> known.length() <= MAX_SUGGESTED_KEYS)
            .toList();
        return owner + " has no " + member + "."
            + (DictMethods.find(dict, typed) == null
                ? Spelling.didYouMean(typed, keys)
                : " For the method, write " + typed + "().");
      }
      boolean outOfRange = target instanceof Sequence && Values.isWhole(key);
      if (outOfRange) {
        return owner + " has no " + member + ": its length is " + Values.length(target) + ".";
      }
      return owner
          + (name.isEmpty() || target instanceof Dict ? "" : " is " + Values.kind(target) + " and")
          + " has no " + member + ".";
    });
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
