package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.Spelling;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Printer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Built-ins by name. It is filled while its owner's class is initialised, and then only read. */
public final class Library<T> {
  private final Map<String, Builtin<T>> byName = new HashMap<>();

  /**
   * @param signature such as {@code center(width)}, {@code d|default(value)} or {@code format(...)}
   */
  public Library<T> define(String signature, Builtin.Body<T> body) {
    return add(signature, false, body);
  }

  /** Defines one that takes blocks and undefined values as they are. */
  Library<T> defineInspecting(String signature, Builtin.Body<T> body) {
    return add(signature, true, body);
  }

  public @Nullable Invocable method(T subject, String name) {
    Builtin<T> method = byName.get(name);
    return method == null ? null : method.boundTo(subject);
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(byName.keySet());
  }

  /** @param kind what they are called in an error */
  Builtin<T> require(String kind, String name) {
    Builtin<T> builtin = byName.get(name);
    if (builtin == null) {
      throw badInput(
          "no %s is named %s.%s", kind, Printer.brief(name), Spelling.didYouMean(name, names()));
    }
    return builtin;
  }

  private Library<T> add(String signature, boolean inspects, Builtin.Body<T> body) {
    int open = signature.indexOf('(');
    String inside = signature.substring(open + 1, signature.length() - 1).replace(" ", "");
    List<String> parameters =
        inside.equals("...") ? null : inside.isEmpty() ? List.of() : List.of(inside.split(",", -1));
    for (String name : signature.substring(0, open).split("\\|", -1)) {
      byName.put(name, new Builtin<>(name, parameters, inspects, body));
    }
    return this;
  }
}
