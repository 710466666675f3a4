package dev.rondo.integrations.models;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.Failure;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The checked settings of a model integration.
 *
 * @param apiKey empty for a server that takes none
 * @param baseUrl without a slash at its end
 * @param maxOutputTokens 0 when it is left to the model's name
 */
record ModelSettings(
    String apiKey,
    String baseUrl,
    boolean flaggedDefault,
    Optional<String> defaultModel,
    Map<String, Price> prices,
    Optional<BigDecimal> ceiling,
    int contextTokens,
    int maxOutputTokens) {
  private static final int MAX_MODEL_NAME = 200;

  static ModelSettings read(Vendor vendor, Fields fields) {
    String apiKey = (vendor.isHosted()
            ? fields.text("api_key")
            : fields.optionalText("api_key").orElse(""))
        .strip();
    if (!apiKey.matches("[!-~]*")) {
      throw new FieldFailure(
          "api_key", "\"api_key\" holds a space or an unusual character. Paste it again.");
    }
    Map<String, Price> prices = new LinkedHashMap<>();
    fields
        .map("prices")
        .forEach((model, price) -> prices.put(modelName(model), price(model, price)));
    return new ModelSettings(
        apiKey,
        baseUrl(vendor, fields),
        fields.flag("default", false),
        fields
            .optionalText("default_model")
            .filter(name -> !name.isBlank())
            .or(() -> Optional.of(vendor.model()).filter(name -> vendor.isHosted()))
            .map(ModelSettings::modelName),
        prices,
        Dollars.read(fields, "max_30d_cost_usd"),
        fields.integer("context_tokens", 1000, 100_000_000, vendor.contextTokens()),
        fields.integer("max_output_tokens", Model.FEWEST_OUTPUT_TOKENS, 1_000_000, 0));
  }

  static String modelName(String given) {
    String name = given.strip();
    if (name.isEmpty()
        || name.length() > MAX_MODEL_NAME
        || name.chars().anyMatch(Character::isISOControl)) {
      throw badInput("a model's name must be one line of 1 to %d characters.", MAX_MODEL_NAME);
    }
    return name;
  }

  private static Price price(String model, @Nullable Object price) {
    try {
      return Price.read(Fields.of(price, "it"));
    } catch (Failure failure) {
      throw new FieldFailure("prices", "the price of \"%s\": %s", model, failure.getMessage());
    }
  }

  private static String baseUrl(Vendor vendor, Fields fields) {
    String url = (vendor.isHosted()
            ? fields.optionalText("base_url").orElse(vendor.baseUrl())
            : fields.text("base_url"))
        .strip();
    if (!isPlainHttp(url)) {
      throw new FieldFailure(
          "base_url",
          "\"base_url\" must be an http or https address such as %s, with no password or query.",
          vendor.baseUrl());
    }
    return url.replaceFirst("/+$", "");
  }

  private static boolean isPlainHttp(String url) {
    try {
      // URI finds no host in a name with an underscore, as containers have.
      URI uri = new URI(url.replace('_', 'x'));
      return url.matches("https?://[!-~&&[^?#]]+")
          && uri.getHost() != null
          && uri.getUserInfo() == null
          && uri.getPort() <= 65_535;
    } catch (URISyntaxException e) {
      return false;
    }
  }

  /** Leaves the key out. */
  @Override
  public String toString() {
    return baseUrl;
  }
}
