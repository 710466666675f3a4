package dev.rondo.integrations.models;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.formats.Fields;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * US dollars a million tokens. A cache price that is null is the input price.
 *
 * @param longPrompt how the prices rise for a long prompt, if they do
 */
public record Price(
    BigDecimal input,
    BigDecimal output,
    @Nullable BigDecimal cacheRead,
    @Nullable BigDecimal cacheWrite,
    @Nullable LongPrompt longPrompt) {
  /** Once a prompt has more tokens than {@code above}, the factors apply to the whole call. */
  public record LongPrompt(long above, BigDecimal inputFactor, BigDecimal outputFactor) {}

  private static final LongPrompt FLAT = new LongPrompt(0, BigDecimal.ONE, BigDecimal.ONE);

  static Price read(Fields fields) {
    Optional<BigDecimal> input = Dollars.read(fields, "input");
    Optional<BigDecimal> output = Dollars.read(fields, "output");
    BigDecimal cacheRead = Dollars.read(fields, "cache_read").orElse(null);
    BigDecimal cacheWrite = Dollars.read(fields, "cache_write").orElse(null);
    fields.refuseUnknown();
    if (input.isEmpty() || output.isEmpty()) {
      throw badInput("\"input\" and \"output\" are both required, in US dollars a million tokens.");
    }
    return new Price(input.get(), output.get(), cacheRead, cacheWrite, null);
  }

  /** Exact, and not rounded. */
  public BigDecimal cost(Usage usage) {
    BigDecimal prompt = times(input, usage.input())
        .add(times(orInput(cacheRead), usage.cacheRead()))
        .add(times(orInput(cacheWrite), usage.cacheWrite()));
    return prompt
        .multiply(tier(usage.prompt()).inputFactor())
        .add(outputTokenCost(usage.prompt()).multiply(BigDecimal.valueOf(usage.output())));
  }

  /** The most that a prompt of up to this many tokens can cost, whatever the cache does. */
  public BigDecimal promptCostAtMost(long tokens) {
    BigDecimal dearest = input.max(orInput(cacheRead)).max(orInput(cacheWrite));
    return times(dearest, tokens).multiply(tier(tokens).inputFactor());
  }

  /** What one output token costs after a prompt of this many tokens. */
  public BigDecimal outputTokenCost(long promptTokens) {
    return times(output, 1).multiply(tier(promptTokens).outputFactor());
  }

  private LongPrompt tier(long promptTokens) {
    return longPrompt != null && promptTokens > longPrompt.above() ? longPrompt : FLAT;
  }

  private BigDecimal orInput(@Nullable BigDecimal price) {
    return price == null ? input : price;
  }

  private static BigDecimal times(BigDecimal perMillion, long tokens) {
    return perMillion.multiply(BigDecimal.valueOf(tokens, 6));
  }
}
