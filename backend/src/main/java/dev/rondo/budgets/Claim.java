package dev.rondo.budgets;

import dev.rondo.integrations.models.Model;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * What one attempt asks of its budgets.
 *
 * @param caps the account's and the integration's
 * @param mostOutputTokens the allowance that it would like
 */
record Claim(
    Model model, Account account, List<Cap> caps, long promptTokensAtMost, int mostOutputTokens) {
  static Claim of(Model model, Account account, long promptTokensAtMost, int mostOutputTokens) {
    // What stands in for an unknown price must not pass for an agent's or a step's real spend.
    List<Cap> caps = new ArrayList<>(model.price().isPresent() ? account.caps() : List.of());
    caps.add(new Cap(
        "integration_30d", scopeOf(model.integration()), model.ceiling().orElse(null), true));
    return new Claim(model, account, caps, promptTokensAtMost, mostOutputTokens);
  }

  static String scopeOf(String integration) {
    return "integration:" + integration;
  }

  boolean isCeiling(Cap cap) {
    return cap.equals(caps.getLast());
  }

  int fewestOutputTokens() {
    return Math.min(mostOutputTokens, Model.FEWEST_OUTPUT_TOKENS);
  }

  BigDecimal promptCost() {
    return model.assumedPrice().promptCostAtMost(promptTokensAtMost);
  }

  BigDecimal outputTokenCost() {
    return model.assumedPrice().outputTokenCost(promptTokensAtMost);
  }

  BigDecimal worstCase(int outputTokens) {
    return promptCost().add(outputTokenCost().multiply(BigDecimal.valueOf(outputTokens)));
  }
}
