package dev.rondo.templates.runtime;

/** A macro, built-in function or bound method. */
public interface Invocable {
  String name();

  Object invoke(Arguments arguments);
}
