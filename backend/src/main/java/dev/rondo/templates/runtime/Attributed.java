package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;

import org.jspecify.annotations.Nullable;

/** An object of the language itself, such as {@code loop} or a namespace. */
public interface Attributed {
  /** What to call it in an error, such as "a namespace". */
  String description();

  /** Null when it has no such attribute. */
  @Nullable
  Object attribute(String name);

  /** What it prints as. Most have no text that a reader could want, and refuse. */
  default Object printed() {
    throw badInput("%s cannot be printed. Print one of its attributes.", description());
  }
}
