package dev.rondo.budgets;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A limit on what the calls of a scope may cost together.
 *
 * @param label names it in a refusal, such as {@code agent_30d}
 * @param scope what the spend is recorded against, such as {@code agent:analyst}
 * @param limit in US dollars; null records the spend and limits nothing
 * @param rolling whether only the last 30 days count
 */
public record Cap(String label, String scope, @Nullable BigDecimal limit, boolean rolling) {}
