package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An ordered dict. One from outside is read in place and copied at its first change, so the
 * original stays as it was.
 */
public final class Dict {
  private final @Nullable Intake intake;
  private @Nullable Map<?, ?> outside;

  /** Every entry; or, while reading from outside, the lists and dicts handed out so far. */
  private Map<Object, Object> entries;

  public Dict() {
    Budget.memory(2 * Budget.OBJECT);
    this.intake = null;
    this.entries = new LinkedHashMap<>();
  }

  public Dict(Map<?, ?> outside, Intake intake) {
    this.intake = intake;
    this.outside = outside;
    this.entries = Map.of();
  }

  public static Dict of(Map<String, Object> named) {
    Dict dict = new Dict();
    named.forEach(dict::put);
    return dict;
  }

  public boolean isJson() {
    return intake != null && intake.isJson();
  }

  /** The map from outside, as long as no entry was added, removed or replaced. */
  public @Nullable Map<?, ?> original() {
    return outside;
  }

  public int size() {
    return outside == null ? entries.size() : outside.size();
  }

  /** Null when there is no such key. */
  public @Nullable Object get(Object key) {
    Object hashed = Key.of(key);
    Object known = entries.get(hashed);
    if (known != null || outside == null || !(hashed instanceof String)) {
      return known;
    }
    Object cell = outside.get(hashed);
    if (cell == null) {
      return outside.containsKey(hashed) ? NONE : null;
    }
    Object value = requireNonNull(intake).admit(cell);
    if (Values.hasIdentity(value)) {
      if (entries.isEmpty()) {
        entries = HashMap.newHashMap(2);
      }
      entries.put(hashed, value);
    }
    return value;
  }

  /** The value of a key that {@link #keys} gave. */
  public Object at(Object key) {
    Object value = get(key);
    if (value == null) {
      throw badInput("the dict has no key %s.", Printer.brief(key));
    }
    return value;
  }

  /** A copy of the keys, in order. */
  public List<Object> keys() {
    Budget.work(size());
    List<Object> keys = new ArrayList<>(size());
    for (Object key : outside == null ? entries.keySet() : outside.keySet()) {
      keys.add(key instanceof Key wrapped ? wrapped.value() : key);
    }
    return keys;
  }

  /** A tuple of key and value for each entry. */
  public List<Object> pairs() {
    List<Object> pairs = keys();
    pairs.replaceAll(key -> Sequence.tuple(key, at(key)));
    return pairs;
  }

  /** Fills a dict that is being built. To change one that others may hold, {@link #edit} first. */
  public void put(Object key, Object value) {
    if (entries.put(Key.of(key), value) == null) {
      Budget.memory(Budget.OBJECT);
    }
  }

  public @Nullable Object remove(Object key) {
    return entries.remove(Key.of(key));
  }

  /** Makes it ready to be changed. */
  public Dict edit() {
    if (outside != null) {
      Budget.memory((size() + 2L) * Budget.OBJECT);
      Map<Object, Object> copy = new LinkedHashMap<>();
      keys().forEach(key -> copy.put(key, at(key)));
      entries = copy;
      outside = null;
    }
    Budget.store();
    return this;
  }
}
