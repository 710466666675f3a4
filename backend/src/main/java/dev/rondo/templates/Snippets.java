package dev.rondo.templates;

import java.util.Map;

/** The named templates that {@code include}, {@code import} and {@code extends} can reach. */
public record Snippets(Map<String, Template> byName) {
  public static final Snippets NONE = new Snippets(Map.of());
}
