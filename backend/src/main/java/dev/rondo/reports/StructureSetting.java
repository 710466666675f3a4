package dev.rondo.reports;

import dev.rondo.templates.Scope;
import org.jspecify.annotations.Nullable;

/** A setting made of maps and lists, with a template in each of its texts. */
public interface StructureSetting {
  /** A text that is exactly one {@code {{ expression }}} keeps the type of its value. */
  @Nullable
  Object value(Scope scope);
}
