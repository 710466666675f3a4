package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Filters that pick from, join and reshape lists. Where Jinja gives a generator, these give a list.
 */
final class ListFilters {
  private ListFilters() {}

  static void define(Library<Object> filters) {
    filters
        .define("length|count()", (value, given) -> (long) Values.length(value))
        .define("list()", (value, given) -> Sequence.list(new ArrayList<>(Values.items(value))))
        .define("first()", (value, given) -> pick(value, "first", size -> 0))
        .define("last()", (value, given) -> pick(value, "last", size -> size - 1))
        .define(
            "random()",
            (value, given) -> pick(value, "random", ThreadLocalRandom.current()::nextInt))
        .define(
            "reverse()",
            (value, given) -> Values.isText(value)
                ? Members.slice(value, NONE, NONE, -1L)
                : Sequence.list(new ArrayList<>(Values.items(value).reversed())))
        .define(
            "items()",
            (value, given) -> Sequence.list(
                value instanceof Undefined
                    ? new ArrayList<>()
                    : dict(value, "items").pairs()))
        .define("join(d, attribute)", ListFilters::join)
        .define("sum(attribute, start)", ListFilters::sum)
        .define("batch(linecount, fill_with)", ListFilters::batch)
        .define("slice(slices, fill_with)", ListFilters::slice)
        .define("map(...)", ListFilters::map)
        .define("select(...)", (value, given) -> select(value, given, false, true))
        .define("reject(...)", (value, given) -> select(value, given, false, false))
        .define("selectattr(...)", (value, given) -> select(value, given, true, true))
        .define("rejectattr(...)", (value, given) -> select(value, given, true, false));
  }

  static Dict dict(Object value, String filter) {
    if (Undefined.refuse(value) instanceof Dict dict) {
      return dict;
    }
    throw badInput("%s takes a dict, not %s.", filter, Values.kind(value));
  }

  static Undefined noItem(Object list, String which) {
    return list instanceof Undefined undefined
        ? undefined
        : new Undefined(() -> "the list is empty, so it has no " + which + " item.");
  }

  private static Object pick(Object value, String which, IntFunction<Integer> position) {
    List<Object> items = Values.items(value);
    return items.isEmpty() ? noItem(value, which) : items.get(position.apply(items.size()));
  }

  private static List<Object> each(List<Object> items, UnaryOperator<Object> change) {
    List<Object> changed = Values.copy(items);
    changed.replaceAll(change);
    return changed;
  }

  private static Object join(Object value, Parameters given) {
    List<Object> items = given.has(1)
        ? each(Values.items(value), new Selector(given.get(1))::of)
        : Values.items(value);
    Object separator = given.get(0, "");
    boolean asMarkup = given.arguments().autoescape()
        && (Text.isMarkup(separator) || items.stream().anyMatch(Text::isMarkup));
    return TextEdits.join(items, separator, asMarkup);
  }

  private static Object sum(Object value, Parameters given) {
    Selector selector = new Selector(given.get(0, NONE));
    Object total = given.get(1, 0L);
    for (Object item : Values.items(value)) {
      Object amount = selector.of(item);
      if (amount instanceof None) {
        throw badInput(
            "sum met none. Leave those out first, as in rows | rejectattr('amount', 'none').");
      }
      total = Operator.ADD.apply(total, amount);
    }
    return total;
  }

  private static Object batch(Object value, Parameters given) {
    int size = count(given);
    List<Object> items = Values.items(value);
    List<Object> batches = new ArrayList<>();
    for (long start = 0; start < items.size(); start += size) {
      batches.add(part(items, start, Math.min(start + size, items.size()), size, given));
    }
    return Sequence.list(batches);
  }

  private static Object slice(Object value, Parameters given) {
    int count = count(given);
    List<Object> items = Values.items(value);
    int size = items.size() / count;
    int longer = items.size() % count;
    List<Object> slices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long start = (long) i * size + Math.min(i, longer);
      slices.add(part(items, start, start + size + (i < longer ? 1 : 0), size + 1, given));
    }
    return Sequence.list(slices);
  }

  private static int count(Parameters given) {
    if (given.whole(0) < 1) {
      throw badInput("%s must be at least 1.", given.describe(0));
    }
    return (int) Math.min(given.whole(0), Integer.MAX_VALUE);
  }

  private static Object part(
      List<Object> items, long from, long to, int filledSize, Parameters given) {
    List<Object> part = new ArrayList<>(items.subList((int) from, (int) to));
    if (given.has(1)) {
      Budget.items(filledSize - part.size());
      part.addAll(Collections.nCopies(filledSize - part.size(), given.get(1)));
    }
    return Sequence.list(part);
  }

  /** Like Jinja's, these filters treat none and anything else that is false as an empty list. */
  private static List<Object> itemsIfAny(Object value) {
    return Values.isTrue(value) || value instanceof Undefined ? Values.items(value) : List.of();
  }

  private static Object map(Object value, Parameters given) {
    Arguments arguments = given.arguments();
    Object attribute = arguments.named().get("attribute");
    if (!arguments.positional().isEmpty()) {
      Builtin<Object> filter = Filters.named(Printer.text(arguments.positional().getFirst()));
      if (filter.name().equals("map") && arguments.positional().size() > Budget.MAX_NESTING) {
        throw tooLarge("map is nested more than %d levels deep.", Budget.MAX_NESTING);
      }
      Arguments rest = arguments.skip(1);
      return Sequence.list(each(itemsIfAny(value), item -> filter.call(item, rest)));
    }
    if (attribute == null
        || !Set.of("attribute", "default").containsAll(arguments.named().keySet())) {
      throw badInput(
          "map takes a filter, as in map('upper'), or an attribute, as in map(attribute='name', default='').");
    }
    Selector selector =
        new Selector(Deferred.resolve(attribute), arguments.named().getOrDefault("default", NONE));
    return Sequence.list(each(itemsIfAny(value), selector::of));
  }

  private static Object select(
      Object value, Parameters given, boolean byAttribute, boolean wanted) {
    if (byAttribute && given.arguments().positional().isEmpty()) {
      throw badInput("name the attribute to test first, as in selectattr('stage', 'eq', 'won').");
    }
    Selector selector = new Selector(
        byAttribute ? Deferred.resolve(given.arguments().positional().getFirst()) : NONE);
    Predicate<Object> test = test(given.arguments().skip(byAttribute ? 1 : 0));
    List<Object> selected = new ArrayList<>();
    for (Object item : itemsIfAny(value)) {
      if (test.test(selector.of(item)) == wanted) {
        selected.add(item);
      }
    }
    return Sequence.list(selected);
  }

  private static Predicate<Object> test(Arguments arguments) {
    if (arguments.positional().isEmpty()) {
      return Values::isTrue;
    }
    Builtin<Object> test = Tests.named(Printer.text(arguments.positional().getFirst()));
    Arguments rest = arguments.skip(1);
    return item -> Values.isTrue(test.call(item, rest));
  }
}
