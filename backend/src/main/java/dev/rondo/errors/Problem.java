package dev.rondo.errors;

import org.jspecify.annotations.Nullable;

/**
 * One fault in a document that someone is editing.
 *
 * @param line in the document as it was given
 */
public record Problem(
    String message, @Nullable String block, @Nullable Integer line) {}
