package dev.rondo.conversations;

import org.jspecify.annotations.Nullable;

/**
 * What a conversation has used.
 *
 * @param durationMs the time that it has been worked on, without waits for people
 * @param inputTokens cached ones too
 * @param model of its latest call
 * @param priced false when some of its cost is unknown
 */
public record Totals(
    long durationMs,
    long toolCalls,
    long turns,
    long inputTokens,
    long outputTokens,
    @Nullable String model,
    boolean priced) {}
