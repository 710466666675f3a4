package dev.rondo.templates.library;

import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads what a filter's {@code attribute} argument names, such as {@code owner.name} or {@code 0}.
 */
final class Selector {
  private final List<Object> path = new ArrayList<>();
  private final Object fallback;

  /**
   * With none for the attribute, it selects the item itself. None as the fallback is no fallback.
   */
  Selector(Object attribute, Object fallback) {
    if (Values.isText(attribute)) {
      Splitting.split(Printer.text(attribute), ".", -1)
          .forEach(part -> path.add(BraceFormat.key(part)));
    } else if (!(attribute instanceof None)) {
      path.add(attribute);
    }
    this.fallback = fallback;
  }

  Selector(Object attribute) {
    this(attribute, NONE);
  }

  Object of(Object item) {
    Budget.work(8);
    Object value = item;
    for (Object key : path) {
      Object member = Members.item(value, key);
      value = member == null ? Members.missing(() -> "", value, key) : member;
      if (value instanceof Undefined && !(fallback instanceof None)) {
        value = fallback;
      }
    }
    return value;
  }

  /** What to order or group the item by. */
  Object key(Object item, boolean caseSensitive) {
    Object value = Deferred.resolve(of(item));
    return caseSensitive || !Values.isText(value)
        ? value
        : Budget.charged(LetterCase.lower(Printer.text(value)));
  }
}
