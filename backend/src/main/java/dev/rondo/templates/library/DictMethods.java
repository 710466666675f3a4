package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The methods of dicts. */
final class DictMethods {
  private static final Library<Dict> METHODS = new Library<Dict>()
      .define("keys()", (dict, given) -> Sequence.list(dict.keys()))
      .define("items()", (dict, given) -> Sequence.list(dict.pairs()))
      .define("values()", (dict, given) -> {
        List<Object> values = dict.keys();
        values.replaceAll(dict::at);
        return Sequence.list(values);
      })
      .define(
          "get(key, default)",
          (dict, given) -> Objects.requireNonNullElse(dict.get(given.get(0)), given.get(1, NONE)))
      .define("copy()", (dict, given) -> fill(new Dict(), List.of(dict), Map.of()))
      .define("update(...)", (dict, given) -> {
        fill(dict.edit(), given.arguments().positional(), given.arguments().named());
        Budget.store();
        return NONE;
      })
      .define("setdefault(key, default)", (dict, given) -> {
        if (dict.get(given.get(0)) == null) {
          dict.edit().put(given.get(0), given.get(1, NONE));
          Budget.store();
        }
        return dict.at(given.get(0));
      })
      .define("pop(key, default)", (dict, given) -> {
        Object value = given.passed(1) == null || dict.get(given.get(0)) != null
            ? dict.at(given.get(0))
            : given.get(1);
        dict.edit().remove(given.get(0));
        return value;
      })
      .define("clear()", (dict, given) -> {
        dict.edit().keys().forEach(dict::remove);
        return NONE;
      });

  private DictMethods() {}

  static @Nullable Invocable find(Dict dict, String name) {
    return METHODS.method(dict, name);
  }

  /** Adds what Python's {@code dict()} accepts: a dict or a list of pairs, and keywords. */
  static Dict fill(Dict dict, List<Object> sources, Map<String, Object> named) {
    if (sources.size() > 1) {
      throw badInput("give one dict or one list of pairs, not %d.", sources.size());
    }
    for (Object source : sources) {
      if (Undefined.refuse(Deferred.resolve(source)) instanceof Dict other) {
        other.keys().forEach(key -> dict.put(key, other.at(key)));
      } else {
        for (Object entry : Values.items(source)) {
          List<Object> pair = pair(entry);
          dict.put(pair.get(0), pair.get(1));
        }
      }
    }
    named.forEach(dict::put);
    return dict;
  }

  static List<Object> pair(Object entry) {
    List<Object> pair = Values.items(entry);
    Budget.work(2);
    if (pair.size() != 2) {
      throw badInput("expected a key and a value, but found %d items.", pair.size());
    }
    return pair;
  }
}
