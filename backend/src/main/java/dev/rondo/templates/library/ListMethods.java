package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Values;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The methods of lists and tuples. */
final class ListMethods {
  private static final Library<Sequence> READING = new Library<Sequence>()
      .define("index(value)", (list, given) -> (long) indexOf(list, given.get(0)))
      .define("count(value)", (list, given) -> {
        Budget.work(list.size());
        return list.stream().filter(item -> Comparison.same(item, given.get(0))).count();
      });

  private static final Library<Sequence> CHANGING = new Library<Sequence>()
      .define("copy()", (list, given) -> list.with(list.size()).fill(list))
      .define("append(object)", (list, given) -> insert(list, list.size(), List.of(given.kept(0))))
      .define(
          "extend(iterable)",
          (list, given) -> insert(list, list.size(), Values.items(given.get(0))))
      .define(
          "insert(index, object)",
          (list, given) -> insert(
              list,
              Math.clamp(position(list, given.whole(0)), 0, list.size()),
              List.of(given.kept(1))))
      .define("pop(index)", (list, given) -> remove(list, position(list, given.whole(0, -1))))
      .define(
          "remove(value)",
          (list, given) -> change(list, items -> items.remove(indexOf(list, given.get(0)))))
      .define("clear()", (list, given) -> change(list, List::clear))
      .define("reverse()", (list, given) -> change(list, Collections::reverse))
      .define(
          "sort(reverse)",
          (list, given) -> change(list, items -> {
            Comparator<Object> order = Comparison::compare;
            List<Object> sorted = Values.copy(items);
            sorted.sort(given.flag(0, false) ? order.reversed() : order);
            Collections.copy(items, sorted);
          }));

  private ListMethods() {}

  static @Nullable Invocable find(Sequence sequence, String name) {
    Invocable reading = READING.method(sequence, name);
    return reading == null && sequence.kind() == Sequence.Kind.LIST
        ? CHANGING.method(sequence, name)
        : reading;
  }

  private static long position(Sequence list, long index) {
    return index < 0 ? index + list.size() : index;
  }

  private static int indexOf(Sequence list, Object value) {
    Budget.work(list.size());
    for (int i = 0; i < list.size(); i++) {
      if (Comparison.same(list.get(i), value)) {
        return i;
      }
    }
    throw badInput("%s is not in the list.", Printer.brief(value));
  }

  private static Object insert(Sequence list, int index, List<Object> items) {
    Budget.keep(Budget.itemBytes(items.size()));
    items.forEach(Budget::store);
    Budget.work(list.size() - index);
    list.edit().addAll(index, items);
    return NONE;
  }

  private static Object remove(Sequence list, long index) {
    if (index < 0 || index >= list.size()) {
      throw badInput("the list has no such item to pop: its length is %d.", list.size());
    }
    Budget.work(list.size() - index);
    return list.edit().remove((int) index);
  }

  private static Object change(Sequence list, Consumer<List<Object>> change) {
    Budget.work(list.size());
    change.accept(list.edit());
    return NONE;
  }
}
