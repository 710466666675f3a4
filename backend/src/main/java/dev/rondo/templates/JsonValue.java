package dev.rondo.templates;

import org.jspecify.annotations.Nullable;

/** Acts as the value inside it, except that a list or dict, and those within it, print as JSON. */
public record JsonValue(@Nullable Object value) {}
