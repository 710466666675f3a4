package dev.rondo.budgets;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.http.Page;
import dev.rondo.integrations.models.Models;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The models that an agent can run on, and how much of each ceiling is used. */
public final class ModelRoutes {
  private record View(
      String integration,
      String name,
      String type,
      @JsonProperty("default") boolean isDefault,
      @Nullable String defaultModel,
      List<String> suggested,
      @Nullable BigDecimal ceilingUsd,
      @JsonProperty("spent_30d_usd") BigDecimal spent,
      @JsonProperty("assumed_30d_usd") BigDecimal assumed) {}

  private final Models models;
  private final Meter meter;

  public ModelRoutes(Models models, Meter meter) {
    this.models = models;
    this.meter = meter;
  }

  public void addTo(Api api) {
    api.get(
        "/models", Role.VIEWER, (request, user) -> Page.whole(models.offers()).map(this::view));
  }

  private View view(Models.Offer offer) {
    Books.Spend spend = meter.spentInThirtyDays(offer.integration());
    return new View(
        offer.integration(),
        offer.name(),
        offer.type(),
        offer.isDefault(),
        offer.defaultModel().orElse(null),
        offer.suggested(),
        offer.ceiling().orElse(null),
        spend.total(),
        spend.assumed());
  }
}
