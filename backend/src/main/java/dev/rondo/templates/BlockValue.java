package dev.rondo.templates;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A block as templates see it. Its parts are fetched when first used, and an attribute may be
 * written with or without {@code ()}. Reading an attribute that it lacks is an error.
 *
 * @param self what the bare name stands for, when printed, filtered or compared
 */
public record BlockValue(
    Supplier<@Nullable Object> self, Map<String, Supplier<@Nullable Object>> attributes) {}
