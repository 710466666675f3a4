package dev.rondo.templates;

import org.jspecify.annotations.Nullable;

/**
 * One use of an outside name.
 *
 * @param attribute what is read straight from it, as in {@code deals.data}
 * @param printed whether the use is exactly {@code {{ name }}}
 * @param guarded whether the name itself is tested with {@code defined} or given a {@code default}
 */
public record Reference(
    String name, @Nullable String attribute, int line, boolean printed, boolean guarded) {}
