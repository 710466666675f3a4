package dev.rondo.templates;

import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a template can see.
 *
 * @param variables values, {@link BlockValue}s and {@link JsonValue}s by name. They hide built-in
 *     names. A template never changes them for anyone else.
 * @param clock gives {@code now()}, {@code today()} and the zone that times are shown in
 */
public record Scope(Map<String, @Nullable Object> variables, Snippets snippets, Clock clock) {}
