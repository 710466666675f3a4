package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.List;

/** Equality, order and membership as in Python. */
public final class Comparison {
  /** What {@link #order} gives when one side is NaN. */
  private static final int UNORDERED = 2;

  private Comparison() {}

  public static boolean equal(Object left, Object right) {
    return equal(left, right, 0);
  }

  /** Equality as a container judges it, where even NaN is the same as itself. */
  @SuppressWarnings("ReferenceEquality") // Identity is the point.
  public static boolean same(Object left, Object right) {
    return left == right || equal(left, right, 0);
  }

  public static boolean less(Object left, Object right) {
    return order(left, right, 0) < 0;
  }

  public static boolean lessOrEqual(Object left, Object right) {
    return order(left, right, 0) <= 0;
  }

  /** An order for sorting. */
  public static int compare(Object left, Object right) {
    Budget.work(8);
    int order = order(left, right, 0);
    if (order == UNORDERED) {
      throw badInput("NaN cannot be put in order. Leave it out first.");
    }
    return order;
  }

  public static boolean contains(Object container, Object item) {
    Object within = Deferred.resolve(container);
    if (within instanceof Dict dict) {
      return dict.get(item) != null;
    }
    if (Values.isText(within)) {
      Object needle = Undefined.refuse(Deferred.resolve(item));
      if (!Values.isText(needle)) {
        throw badInput("only text can be in text, not %s. Add | string.", Values.kind(needle));
      }
      String text = Printer.text(within);
      Budget.work(text.length());
      return Characters.find(text, Printer.text(needle), 0) >= 0;
    }
    List<Object> items = Values.items(within);
    Budget.work(items.size());
    for (Object candidate : items) {
      if (same(candidate, item)) {
        return true;
      }
    }
    return false;
  }

  private static boolean equal(Object first, Object second, int depth) {
    Object left = Deferred.resolve(first);
    Object right = Deferred.resolve(second);
    if (Values.isText(left) && Values.isText(right)) {
      return scanned(left).equals(Printer.text(right));
    }
    if (Values.isNumber(left) && Values.isNumber(right)) {
      return orderNumbers(left, right) == 0;
    }
    if (left instanceof Sequence a && right instanceof Sequence b) {
      return alike(a, b) && a.size() == b.size() && firstDifference(a, b, depth) == a.size();
    }
    if (left instanceof Dict a && right instanceof Dict b) {
      Budget.descend(depth);
      for (Object key : a.keys()) {
        Object other = b.get(key);
        if (other == null || !equal(a.at(key), other, depth + 1)) {
          return false;
        }
      }
      return a.size() == b.size();
    }
    if (left instanceof ZonedDateTime a && right instanceof ZonedDateTime b) {
      return a.isEqual(b);
    }
    return left instanceof Undefined ? right instanceof Undefined : left.equals(right);
  }

  private static int order(Object first, Object second, int depth) {
    Object left = Undefined.refuse(Deferred.resolve(first));
    Object right = Undefined.refuse(Deferred.resolve(second));
    if (Values.isNumber(left) && Values.isNumber(right)) {
      return orderNumbers(left, right);
    }
    if (Values.isText(left) && Values.isText(right)) {
      return Characters.compare(scanned(left), Printer.text(right));
    }
    if (left instanceof Sequence a
        && right instanceof Sequence b
        && alike(a, b)
        && a.range() == null) {
      int at = firstDifference(a, b, depth);
      return at < a.size() && at < b.size()
          ? order(a.get(at), b.get(at), depth + 1)
          : Integer.compare(a.size(), b.size());
    }
    return Integer.signum(
        switch (left) {
          case LocalDate a when right instanceof LocalDate b -> a.compareTo(b);
          case LocalTime a when right instanceof LocalTime b -> a.compareTo(b);
          case LocalDateTime a when right instanceof LocalDateTime b -> a.compareTo(b);
          case ZonedDateTime a
          when right instanceof ZonedDateTime b -> a.toInstant().compareTo(b.toInstant());
          case Duration a when right instanceof Duration b -> a.compareTo(b);
          default ->
            throw badInput(
                "%s cannot be compared with %s.%s",
                Values.kind(left), Values.kind(right), conversionHint(left, right));
        });
  }

  /** A sentence to append when two values do not go together, or nothing. */
  public static String conversionHint(Object left, Object right) {
    if (left instanceof None || right instanceof None) {
      return " Give none a value first, as in (x or 0).";
    }
    if (left instanceof Temporal || right instanceof Temporal) {
      return Values.isNumber(left) || Values.isNumber(right)
          ? " Use timedelta(days=1)."
          : " Convert both with | date or | datetime.";
    }
    return (Values.isText(left) && Values.isNumber(right))
            || (Values.isNumber(left) && Values.isText(right))
        ? " Convert the text with | int, | float or | decimal, or join texts with ~."
        : "";
  }

  private static String scanned(Object value) {
    String text = Printer.text(value);
    if (text.length() > Budget.OBJECT) {
      Budget.work(text.length());
    }
    return text;
  }

  private static boolean alike(Sequence a, Sequence b) {
    return a.isTuple() == b.isTuple() && (a.range() == null) == (b.range() == null);
  }

  private static int firstDifference(Sequence a, Sequence b, int depth) {
    Budget.descend(depth);
    int shared = Math.min(a.size(), b.size());
    int at = 0;
    while (at < shared && equal(a.get(at), b.get(at), depth + 1)) {
      at++;
    }
    Budget.work(at);
    return at;
  }

  private static int orderNumbers(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    }
    if ((left instanceof Double && right instanceof Double)
        || !Values.isFinite(left)
        || !Values.isFinite(right)) {
      double a = left instanceof Double real ? real : 0;
      double b = right instanceof Double real ? real : 0;
      return a < b ? -1 : a > b ? 1 : a == b ? 0 : UNORDERED;
    }
    return left instanceof BigDecimal || right instanceof BigDecimal
        ? Values.decimal(left).compareTo(Values.decimal(right))
        : Values.exact(left).compareTo(Values.exact(right));
  }
}
