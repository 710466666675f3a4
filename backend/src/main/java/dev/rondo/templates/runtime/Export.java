package dev.rondo.templates.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a value of a render into one of the types that {@link dev.rondo.values} lists. */
public final class Export {
  private final Consumer<String> onUndefined;

  /** @param onUndefined is told why, for each undefined part. That part becomes null. */
  public Export(Consumer<String> onUndefined) {
    this.onUndefined = onUndefined;
  }

  /** A list or dict from outside that is as it came is handed on without a copy. */
  public @Nullable Object of(Object value) {
    return of(value, 0);
  }

  private @Nullable Object of(Object value, int depth) {
    return switch (value) {
      case String text -> text;
      case Number number -> number;
      case None none -> null;
      case Undefined undefined when undefined.isIntended() -> "";
      case Undefined undefined -> {
        onUndefined.accept(undefined.reason());
        yield null;
      }
      case Text text -> {
        if (text.gap() != null) {
          onUndefined.accept(text.gap().reason());
        }
        yield text.passage() == null ? text.plain() : text.passage();
      }
      case Sequence sequence -> list(sequence, depth);
      case Dict dict -> map(dict, depth);
      case Deferred deferred -> of(deferred.value(), depth);
      case Attributed object -> of(object.printed(), depth + 1);
      case Invocable function -> Printer.text(function);
      default -> value;
    };
  }

  @SuppressWarnings("ReferenceEquality") // Asks whether an item is the very one that came in.
  private Object list(Sequence sequence, int depth) {
    Budget.descend(depth);
    List<?> original = sequence.original();
    List<@Nullable Object> items = new ArrayList<>();
    for (int i = 0; i < sequence.size(); i++) {
      items.add(of(sequence.get(i), depth + 1));
      if (original != null && original.get(i) != items.get(i)) {
        original = null;
      }
    }
    if (original != null) {
      return original;
    }
    Budget.items(items.size() + 2L);
    return Collections.unmodifiableList(items);
  }

  @SuppressWarnings("ReferenceEquality") // Asks whether an entry is the very one that came in.
  private Object map(Dict dict, int depth) {
    Budget.descend(depth);
    Map<?, ?> original = dict.original();
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    for (Object key : dict.keys()) {
      Object entry = of(dict.at(key), depth + 1);
      entries.put(key instanceof Sequence ? Printer.text(key) : JsonText.key(key), entry);
      if (original != null && original.get(key) != entry) {
        original = null;
      }
    }
    if (original != null) {
      return original;
    }
    Budget.memory((entries.size() + 2L) * Budget.OBJECT);
    return Collections.unmodifiableMap(entries);
  }
}
