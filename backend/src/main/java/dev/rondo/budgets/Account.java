package dev.rondo.budgets;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a model call is for, and which budgets pay for it.
 *
 * @param caps when several are spent, a refusal names the first
 */
public record Account(
    String purpose, @Nullable UUID conversation, @Nullable String agent, List<Cap> caps) {}
