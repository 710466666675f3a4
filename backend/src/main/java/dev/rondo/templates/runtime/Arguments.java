package dev.rondo.templates.runtime;

import java.time.Clock;
import java.util.List;
import java.util.Map;

/** What a call passes, and the circumstances in which it is made. */
public record Arguments(
    List<Object> positional, Map<String, Object> named, boolean autoescape, Clock clock) {
  /** The arguments for a call that is passed on, without the first few positional ones. */
  public Arguments skip(int count) {
    return new Arguments(positional.subList(count, positional.size()), named, autoescape, clock);
  }
}
