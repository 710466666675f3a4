package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Values;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The {@code pprint} filter: keys sorted, and a list or dict that passes 80 columns one item a
 * line.
 */
final class PrettyPrinter {
  private static final int WIDTH = 80;

  private final StringBuilder out = new StringBuilder();

  private PrettyPrinter() {}

  static String text(Object value) {
    PrettyPrinter printer = new PrettyPrinter();
    printer.write(sorted(value, 0), 0, 0);
    return Budget.charged(printer.out);
  }

  private static Object sorted(Object value, int depth) {
    Budget.descend(depth);
    if (value instanceof Dict dict) {
      List<Object> keys = dict.keys();
      keys.sort(
          Comparator.<Object, Boolean>comparing(Values::isText).thenComparing(Comparison::compare));
      Dict sorted = new Dict();
      keys.forEach(key -> sorted.put(key, sorted(dict.at(key), depth + 1)));
      return sorted;
    }
    return value instanceof Sequence items && items.range() == null
        ? items
            .with(items.size())
            .fill(items.stream().map(item -> sorted(item, depth + 1)).toList())
        : value;
  }

  /** @param following the characters that must still fit on the last line */
  private void write(Object value, int column, int following) {
    String line = Printer.representation(value);
    boolean fits = column + Characters.count(line) + following <= WIDTH;
    if (!fits && value instanceof Dict dict) {
      members("{", dict.keys(), "}", column, following, (key, after) -> {
        String label = Printer.representation(key) + ": ";
        out.append(label);
        write(dict.at(key), column + 1 + Characters.count(label), after);
      });
    } else if (!fits && value instanceof Sequence items && items.range() == null) {
      String close = !items.isTuple() ? "]" : items.size() == 1 ? ",)" : ")";
      members(
          items.isTuple() ? "(" : "[",
          items,
          close,
          column,
          following,
          (item, after) -> write(item, column + 1, after));
    } else {
      out.append(line);
    }
    Budget.checkLength(out.length());
  }

  private void members(
      String open,
      List<Object> members,
      String close,
      int column,
      int following,
      BiConsumer<Object, Integer> writer) {
    out.append(open);
    for (int i = 0; i < members.size(); i++) {
      if (i > 0) {
        out.append(",\n").repeat(' ', column + 1);
      }
      writer.accept(members.get(i), i == members.size() - 1 ? following + close.length() : 1);
    }
    out.append(close);
  }
}
