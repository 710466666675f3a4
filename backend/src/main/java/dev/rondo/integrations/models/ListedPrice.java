package dev.rondo.integrations.models;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of the price table, as it ships and as the API shows it.
 *
 * @param vendor an integration type; null for a model that an admin added without one
 * @param asOf when the price was read or edited, or when an announced one takes effect
 */
record ListedPrice(
    String model,
    @Nullable String vendor,
    BigDecimal input,
    BigDecimal output,
    @Nullable BigDecimal cacheRead,
    @Nullable BigDecimal cacheWrite,
    Price.@Nullable LongPrompt longPrompt,
    LocalDate asOf,
    boolean edited) {
  Price price() {
    return new Price(input, output, cacheRead, cacheWrite, longPrompt);
  }
}
