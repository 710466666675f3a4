package dev.rondo.templates.runtime;

import org.jspecify.annotations.Nullable;

/** Turns the cells of a list or map from outside into values of a render. */
public interface Intake {
  Object admit(@Nullable Object outside);

  /** Whether lists and dicts from this source print as JSON. */
  boolean isJson();
}
