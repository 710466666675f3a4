package dev.rondo.templates.runtime;

/** Jinja's {@code none}. */
public enum None {
  NONE
}
