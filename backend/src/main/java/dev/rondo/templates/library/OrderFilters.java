package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Filters that order, group and tell apart. They ignore the case of text unless told not to. */
final class OrderFilters {
  private record Keyed(Object key, Object item) {}

  private OrderFilters() {}

  static void define(Library<Object> filters) {
    filters
        .define("sort(reverse, case_sensitive, attribute)", OrderFilters::sort)
        .define("dictsort(case_sensitive, by, reverse)", OrderFilters::dictSort)
        .define("groupby(attribute, default, case_sensitive)", OrderFilters::groupBy)
        .define("unique(case_sensitive, attribute)", OrderFilters::unique)
        .define(
            "min(case_sensitive, attribute)",
            (value, given) -> extreme(value, given, Relation.LESS, "smallest"))
        .define(
            "max(case_sensitive, attribute)",
            (value, given) -> extreme(value, given, Relation.GREATER, "largest"));
  }

  private static List<Keyed> sorted(
      List<Object> items, UnaryOperator<Object> key, boolean reverse) {
    Budget.items(2L * items.size());
    List<Keyed> keyed = new ArrayList<>(items.size());
    items.forEach(item -> keyed.add(new Keyed(key.apply(item), item)));
    Comparator<Keyed> order = Comparator.comparing(Keyed::key, Comparison::compare);
    keyed.sort(reverse ? order.reversed() : order);
    return keyed;
  }

  private static Object items(List<Keyed> keyed) {
    return Sequence.list(
        keyed.stream().map(Keyed::item).collect(Collectors.toCollection(ArrayList::new)));
  }

  private static Object sort(Object value, Parameters given) {
    Object attribute = given.get(2, NONE);
    List<Selector> selectors = Values.isText(attribute)
        ? Splitting.split(Printer.text(attribute), ",", -1).stream()
            .map(Selector::new)
            .toList()
        : List.of(new Selector(attribute));
    boolean caseSensitive = given.flag(1, false);
    UnaryOperator<Object> key = item -> Sequence.of(
        Sequence.Kind.TUPLE,
        selectors.stream().map(selector -> selector.key(item, caseSensitive)).toList());
    return items(sorted(Values.items(value), key, given.flag(0, false)));
  }

  private static Object dictSort(Object value, Parameters given) {
    long position = List.of("key", "value").indexOf(given.text(1, "key"));
    if (position < 0) {
      throw badInput("dictsort sorts by \"key\" or by \"value\".");
    }
    Selector selector = new Selector(position);
    return items(sorted(
        ListFilters.dict(value, "dictsort").pairs(),
        pair -> selector.key(pair, given.flag(0, false)),
        given.flag(2, false)));
  }

  private static Object groupBy(Object value, Parameters given) {
    Selector selector = new Selector(given.get(0), given.get(1, NONE));
    List<Keyed> keyed =
        sorted(Values.items(value), item -> selector.key(item, given.flag(2, false)), false);
    List<Object> groups = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= keyed.size(); end++) {
      Keyed first = keyed.get(start);
      if (end == keyed.size() || !Comparison.same(first.key(), keyed.get(end).key())) {
        groups.add(Sequence.of(
            Sequence.Kind.GROUP,
            List.of(selector.of(first.item()), items(keyed.subList(start, end)))));
        start = end;
      }
    }
    return Sequence.list(groups);
  }

  private static Object unique(Object value, Parameters given) {
    Selector selector = new Selector(given.get(1, NONE));
    Dict seen = new Dict();
    List<Object> kept = new ArrayList<>();
    for (Object item : Values.items(value)) {
      seen.put(selector.key(item, given.flag(0, false)), NONE);
      if (seen.size() > kept.size()) {
        kept.add(item);
      }
    }
    return Sequence.list(kept);
  }

  private static Object extreme(Object value, Parameters given, Relation beats, String which) {
    Selector selector = new Selector(given.get(1, NONE));
    Keyed best = null;
    for (Object item : Values.items(value)) {
      Object key = selector.key(item, given.flag(0, false));
      if (best == null || beats.holds(key, best.key())) {
        best = new Keyed(key, item);
      }
    }
    return best == null ? ListFilters.noItem(value, which) : best.item();
  }
}
