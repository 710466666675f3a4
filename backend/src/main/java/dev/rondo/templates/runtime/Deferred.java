package dev.rondo.templates.runtime;

import java.util.Set;

/** A report block: it has attributes of its own, and otherwise stands for one value. */
public interface Deferred {
  Object value();

  Set<String> attributeNames();

  /** @throws Failure when it has no such attribute */
  Object attribute(String name);

  static Object resolve(Object value) {
    return value instanceof Deferred deferred ? deferred.value() : value;
  }
}
