package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;

/** What every value can be asked: its truth, its items, its length and its kind. */
public final class Values {
  private Values() {}

  public static boolean isTrue(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    return switch (value) {
      case String text -> !text.isEmpty();
      case BigDecimal decimal -> decimal.signum() != 0;
      case Number number -> number.doubleValue() != 0;
      case None none -> false;
      case Undefined undefined -> false;
      case Text text -> !text.plain().isEmpty();
      case Sequence sequence -> !sequence.isEmpty();
      case Dict dict -> dict.size() > 0;
      case Duration duration -> !duration.isZero();
      case Table table -> !table.rows().isEmpty();
      case Deferred deferred -> isTrue(deferred.value());
      default -> true;
    };
  }

  public static boolean isText(Object value) {
    return value instanceof String || value instanceof Text;
  }

  /** Booleans count, as in Python. */
  public static boolean isNumber(Object value) {
    return value instanceof Number || value instanceof Boolean;
  }

  public static boolean isWhole(Object value) {
    return value instanceof Long || value instanceof BigInteger || value instanceof Boolean;
  }

  public static boolean isIterable(Object value) {
    return value instanceof Sequence
        || value instanceof Dict
        || value instanceof Undefined
        || isText(value);
  }

  /** Whether a render must get the same object each time that it reads the value. */
  public static boolean hasIdentity(Object value) {
    return value instanceof Sequence || value instanceof Dict || value instanceof Deferred;
  }

  /** What a loop over the value would visit. The caller must not change it. */
  public static List<Object> items(Object value) {
    return switch (value) {
      case Sequence sequence -> sequence;
      case Dict dict -> {
        Budget.items(dict.size());
        yield dict.keys();
      }
      case String text -> characters(text);
      case Text text -> characters(text.plain());
      case Undefined undefined -> undefined.items();
      case Deferred deferred -> items(deferred.value());
      default -> throw badInput("%s has no items to go through.%s", kind(value), rowsHint(value));
    };
  }

  /** The items in a list of the caller's own. */
  public static List<Object> copy(List<Object> items) {
    Budget.items(items.size());
    return new ArrayList<>(items);
  }

  public static int length(Object value) {
    return switch (value) {
      case Sequence sequence -> sequence.size();
      case Dict dict -> dict.size();
      case String text -> Characters.count(text);
      case Text text -> Characters.count(text.plain());
      case Undefined undefined -> undefined.items().size();
      case Deferred deferred -> length(deferred.value());
      default -> throw badInput("%s has no length.%s", kind(value), rowsHint(value));
    };
  }

  /** A whole number to count or index with. One past 64 bits becomes the nearest that is not. */
  public static long whole(Object value, String purpose) {
    return switch (Deferred.resolve(value)) {
      case Long number -> number;
      case Boolean flag -> flag ? 1 : 0;
      case BigInteger big -> big.signum() * Long.MAX_VALUE;
      case Undefined undefined -> throw undefined.failure();
      case Object other ->
        throw badInput(
            "%s must be a whole number, not %s.%s",
            purpose, kind(other), isNumber(other) || isText(other) ? " Add | int." : "");
    };
  }

  /** A number as a decimal. A float counts as the digits that it prints with. */
  public static BigDecimal decimal(Object number) {
    return switch (number) {
      case BigDecimal decimal -> decimal;
      case Long whole -> BigDecimal.valueOf(whole);
      case BigInteger whole -> new BigDecimal(whole);
      case Boolean flag -> flag ? BigDecimal.ONE : BigDecimal.ZERO;
      case Double real when Double.isFinite(real) -> BigDecimal.valueOf(real);
      default -> throw badInput("%s is not a finite number.", Printer.brief(number));
    };
  }

  /** A finite number as a decimal. A float counts as its binary value, to the last digit. */
  public static BigDecimal exact(Object number) {
    return number instanceof Double real && Double.isFinite(real)
        ? new BigDecimal(real)
        : decimal(number);
  }

  public static boolean isFinite(Object number) {
    return !(number instanceof Double real) || Double.isFinite(real);
  }

  /** The kind of value, in words for an error. */
  public static String kind(Object value) {
    return switch (value) {
      case None none -> "none";
      case Undefined undefined -> "an undefined value";
      case Boolean flag -> "a boolean";
      case BigDecimal decimal -> "a decimal";
      case Double real -> "a float";
      case Number whole -> "a whole number";
      case String text -> "text";
      case Text text -> "text";
      case Sequence sequence -> sequence.isTuple() ? "a tuple" : "a list";
      case Dict dict -> "a dict";
      case LocalDate date -> "a date";
      case LocalTime time -> "a time of day";
      case LocalDateTime time -> "a datetime without a zone";
      case ZonedDateTime time -> "a datetime";
      case Duration duration -> "a timedelta";
      case Table table -> "a table";
      case Deferred deferred -> kind(deferred.value());
      case Attributed object -> object.description();
      default -> "a function";
    };
  }

  private static String rowsHint(Object value) {
    return value instanceof Table ? " Use .data for the rows." : "";
  }

  private static List<Object> characters(String text) {
    Budget.memory((long) text.length() * Budget.OBJECT);
    return text.codePoints().<Object>mapToObj(Character::toString).toList();
  }
}
