package dev.rondo.budgets;

import static java.util.Objects.requireNonNull;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.models.Dollars;
import java.math.BigDecimal;
import java.time.Duration;

/**
 * Where a cap stood when a call asked for room, and the refusals that follow from it.
 *
 * @param assumed the part of {@code spent} that stands in for calls with no price
 * @param held by other open calls
 */
record Standing(Cap cap, BigDecimal spent, BigDecimal assumed, BigDecimal held) {
  Failure spentUp(Claim claim) {
    BigDecimal next = claim.worstCase(claim.fewestOutputTokens());
    return exceeded(
        claim,
        spent.add(next),
        "and the next call could cost %s even with a short answer"
            .formatted(Dollars.roundedUp(next)));
  }

  Failure heldUp(Claim claim, Duration waited) {
    BigDecimal next = claim.worstCase(claim.fewestOutputTokens());
    return exceeded(
        claim,
        spent.add(held).add(next),
        "other calls still hold %s after a wait of %d minutes, and the next call could cost %s"
            .formatted(Dollars.roundedUp(held), waited.toMinutes(), Dollars.roundedUp(next)));
  }

  Failure cutOff(Claim claim, int allowance) {
    BigDecimal full = claim.worstCase(claim.mostOutputTokens());
    return exceeded(
        claim,
        spent.add(held).add(full),
        "and a call with room for a full answer could cost %s. The answer was cut off at the %,d tokens that the rest could pay for"
            .formatted(Dollars.roundedUp(full), allowance));
  }

  private Failure exceeded(Claim claim, BigDecimal cost, String detail) {
    return new Failure(
        ErrorCode.BUDGET_EXCEEDED,
        "%s cost %s exceeds limit %s: %s was spent%s, %s. %s"
            .formatted(
                cap.label(),
                Dollars.roundedUp(cost),
                Dollars.exact(requireNonNull(cap.limit())),
                Dollars.roundedUp(spent),
                cap.rolling() ? " in the last 30 days" : "",
                detail,
                advice(claim)));
  }

  private String advice(Claim claim) {
    if (!claim.isCeiling(cap)) {
      return cap.rolling()
          ? "Raise the limit, or wait for older spend to drop off."
          : "Raise the limit to go on.";
    }
    String raise = "An admin can raise the ceiling of \"%s\" under Settings, Integrations"
        .formatted(claim.model().integration());
    if (claim.model().price().isEmpty()) {
      return "No price is known for %s, so its calls count at the dearest price in the table. %s, or add the price there (0 for a model that you run yourself)."
          .formatted(claim.model().name(), raise);
    }
    return assumed.signum() == 0
        ? raise + "."
        : "Of the spend, %s stands for calls with no known price, counted at the dearest in the table. %s."
            .formatted(Dollars.roundedUp(assumed), raise);
  }
}
