package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Attributed;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Sequence;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code namespace()} gives: the one thing whose attributes {@code set} can change. */
public final class Namespace implements Attributed {
  private final Dict attributes;

  /** For each attribute whose value {@link #extend} built, how often it was read since. */
  private final Map<String, Integer> reads = new HashMap<>();

  Namespace(Dict attributes) {
    this.attributes = attributes;
  }

  public void set(String name, Object value) {
    reads.remove(name);
    attributes.put(name, value);
    Budget.store(value);
  }

  /**
   * Finishes {@code set ns.text = ns.text ~ more}, or the same with {@code +}. If only that
   * statement read the value that it replaces, nothing holds it now. So building a long text this
   * way costs the memory of the last one only.
   */
  public void extend(String name, Object value) {
    Object before = attributes.get(name);
    if (before != null && reads.getOrDefault(name, 0) == 1) {
      Budget.keep(
          -switch (before) {
            case String text -> Budget.textBytes(text.length());
            case Sequence items -> Budget.itemBytes(items.size());
            default -> 0;
          });
    }
    set(name, value);
    reads.put(name, 0);
  }

  @Override
  public String description() {
    return "a namespace";
  }

  @Override
  public @Nullable Object attribute(String name) {
    reads.computeIfPresent(name, (attribute, count) -> Math.min(count + 1, 2));
    return attributes.get(name);
  }
}
