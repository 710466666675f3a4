package dev.rondo.integrations.models;

import dev.rondo.work.Cancellation;
import java.math.BigDecimal;
import java.util.Optional;

/** A model on one integration, with the prices and limits that held when it was resolved. */
public final class Model {
  /** An answer with less room than this is not worth its prompt. */
  public static final int FEWEST_OUTPUT_TOKENS = 256;

  private final String integration;
  private final String name;
  private final ModelClient client;
  private final Optional<Price> price;
  private final Price dearestPrice;
  private final Optional<BigDecimal> ceiling;

  Model(
      String integration,
      String name,
      ModelClient client,
      Optional<Price> price,
      Price dearestPrice,
      Optional<BigDecimal> ceiling) {
    this.integration = integration;
    this.name = name;
    this.client = client;
    this.price = price;
    this.dearestPrice = dearestPrice;
    this.ceiling = ceiling;
  }

  /** The integration's id. */
  public String integration() {
    return integration;
  }

  public String name() {
    return name;
  }

  public Optional<Price> price() {
    return price;
  }

  /** Its price, or the dearest in the table when it has none. */
  public Price assumedPrice() {
    return price.orElse(dearestPrice);
  }

  /** The most that the integration may spend in 30 days. */
  public Optional<BigDecimal> ceiling() {
    return ceiling;
  }

  /** How many tokens a prompt and its answer may have together. */
  public long contextTokens() {
    return client.settings().contextTokens();
  }

  /** The output allowance of a call that no budget narrows. */
  public int maxOutputTokens() {
    return client.maxOutputTokens(name);
  }

  /**
   * Makes one request, outside any budget: this is for the meter alone.
   *
   * @throws Setback for a fault that may pass
   * @throws ContextOverflow when the prompt is too long
   */
  public Reply send(Prompt prompt, Attempt attempt, Cancellation cancellation) {
    return client.send(name, prompt, attempt, cancellation);
  }
}
