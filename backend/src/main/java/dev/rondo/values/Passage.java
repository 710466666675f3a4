package dev.rondo.values;

/**
 * Rendered text that belongs to one language: a SQL block's statement, a text block's Markdown, or
 * a value marked {@code | sqlsafe} or {@code | safe}. In a destination of the same language it is
 * spliced in, its own data still data. Anywhere else it is plain text.
 */
public record Passage(Language language, Rendered content) {}
