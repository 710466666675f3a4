package dev.rondo.integrations.models;

import dev.rondo.access.Api;
import dev.rondo.access.Role;
import dev.rondo.http.Page;
import java.util.List;

/** Editors read the price table; admins change it. */
public final class PriceRoutes {
  private final Prices prices;

  public PriceRoutes(Prices prices) {
    this.prices = prices;
  }

  public void addTo(Api api) {
    api.get(
        "/model-prices",
        Role.EDITOR,
        (request, user) -> Page.whole(List.copyOf(prices.current().values())));
    api.put(
        "/model-prices/:model",
        Role.ADMIN,
        (request, user) -> prices.put(request.path("model"), request.json()));
    api.delete(
        "/model-prices/:model", Role.ADMIN, (request, user) -> prices.reset(request.path("model")));
  }
}
