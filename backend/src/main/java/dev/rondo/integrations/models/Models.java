package dev.rondo.integrations.models;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.integrations.Connected;
import dev.rondo.integrations.Integrations;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the model that an agent, or Rondo itself, is to run on. */
public final class Models {
  private static final BigDecimal DEFAULT_CEILING = BigDecimal.valueOf(100);
  private static final List<String> TYPES =
      Stream.of(Vendor.values()).map(Vendor::type).toList();

  /** A model integration, as a form offers it. */
  public record Offer(
      String integration,
      String name,
      String type,
      boolean isDefault,
      Optional<String> defaultModel,
      List<String> suggested,
      Optional<BigDecimal> ceiling) {}

  private final Integrations integrations;
  private final Prices prices;

  public Models(Integrations integrations, Prices prices) {
    this.integrations = integrations;
    this.prices = prices;
  }

  /**
   * @param integration null for the workspace's default
   * @param model null for the integration's default
   * @throws Failure that says what to set up, when there is no such integration or no model
   */
  public Model resolve(@Nullable String integration, @Nullable String model) {
    List<Connected<ModelClient>> all = integrations.connected(TYPES, ModelClient.class);
    if (all.isEmpty()) {
      throw badInput(
          "no model is set up. An admin can add Anthropic, OpenAI, Google Gemini or an OpenAI-compatible server such as Ollama under Settings, Integrations.");
    }
    Connected<ModelClient> chosen =
        integration == null ? workspaceDefault(all) : named(all, integration);
    ModelSettings settings = chosen.client().settings();
    String name = Optional.ofNullable(model)
        .filter(given -> !given.isBlank())
        .map(ModelSettings::modelName)
        .or(settings::defaultModel)
        .orElseThrow(() -> badInput(
            "the integration \"%s\" has no default model. Name a model, or have an admin set one under Settings, Integrations.",
            chosen.id()));
    Map<String, ListedPrice> table = prices.current();
    return new Model(
        chosen.id(),
        name,
        chosen.client(),
        Prices.find(settings.prices(), name)
            .or(() -> Prices.find(table, name).map(ListedPrice::price)),
        Collections.max(table.values(), Comparator.comparing(row -> row.input().add(row.output())))
            .price(),
        ceiling(chosen, all));
  }

  /** Every model integration, by id. */
  public List<Offer> offers() {
    List<Connected<ModelClient>> all = integrations.connected(TYPES, ModelClient.class);
    Collection<ListedPrice> table = prices.current().values();
    return all.stream()
        .map(each -> new Offer(
            each.id(),
            each.name(),
            each.type(),
            each.equals(workspaceDefault(all)),
            each.client().settings().defaultModel(),
            suggested(each, table),
            ceiling(each, all)))
        .toList();
  }

  private static List<String> suggested(
      Connected<ModelClient> integration, Collection<ListedPrice> table) {
    ModelSettings settings = integration.client().settings();
    Set<String> names = new LinkedHashSet<>();
    settings.defaultModel().ifPresent(names::add);
    names.addAll(settings.prices().keySet());
    table.stream()
        .filter(row -> integration.type().equals(row.vendor()))
        .forEach(row -> names.add(row.model()));
    return List.copyOf(names);
  }

  private static Optional<BigDecimal> ceiling(
      Connected<ModelClient> integration, List<Connected<ModelClient>> all) {
    boolean isDefault = integration.equals(workspaceDefault(all));
    return integration
        .client()
        .settings()
        .ceiling()
        .or(() -> isDefault ? Optional.of(DEFAULT_CEILING) : Optional.empty());
  }

  private static Connected<ModelClient> workspaceDefault(List<Connected<ModelClient>> all) {
    return all.stream()
        .filter(each -> each.client().settings().flaggedDefault())
        .findFirst()
        .orElse(all.getFirst());
  }

  private static Connected<ModelClient> named(List<Connected<ModelClient>> all, String id) {
    return all.stream()
        .filter(each -> each.id().equals(id))
        .findFirst()
        .orElseThrow(() -> badInput(
            "no model integration is named \"%s\". Choose one of %s, or have an admin add it under Settings, Integrations.",
            id, all.stream().map(Connected::id).collect(Collectors.joining(", "))));
  }
}
