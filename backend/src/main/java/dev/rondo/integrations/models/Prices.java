package dev.rondo.integrations.models;

import static dev.rondo.errors.Failure.notFound;
import static java.util.Objects.requireNonNull;

import dev.rondo.db.Database;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import io.vertx.sqlclient.Row;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The price table: what ships in {@code model-prices.json}, under what admins have set. */
public final class Prices {
  private static final Pattern SNAPSHOT =
      Pattern.compile("[-@](20\\d{6}|20\\d\\d-\\d\\d-\\d\\d|00\\d)$");
  private static final List<ListedPrice> SHIPPED = load();

  private final Database db;
  private final Clock clock;

  public Prices(Database db, Clock clock) {
    this.db = db;
    this.clock = clock;
  }

  /** Finds a model by its name, or a dated snapshot by its family's. No other suffix is dropped. */
  static <T> Optional<T> find(Map<String, T> table, String model) {
    return Optional.ofNullable(table.getOrDefault(model, table.get(family(model))));
  }

  static String family(String model) {
    return SNAPSHOT.matcher(model.replaceFirst("^models/", "")).replaceFirst("");
  }

  /** Today's prices by model, in the order in which they ship. */
  Map<String, ListedPrice> current() {
    LocalDate today = today();
    Map<String, ListedPrice> table = new LinkedHashMap<>();
    for (ListedPrice row : SHIPPED) {
      table.merge(
          row.model(), row, (before, later) -> later.asOf().isAfter(today) ? before : later);
    }
    db.list(
            "select * from model_prices order by model",
            row -> edited(row, table.get(row.getString("model"))))
        .forEach(row -> table.put(row.model(), row));
    return table;
  }

  /** @param body the prices; what else a listed row carries is accepted and not used */
  ListedPrice put(String name, Fields body) {
    String model = ModelSettings.modelName(name);
    Optional<Vendor> vendor = body.optionalChoice("vendor", Vendor.class);
    Price price = Price.read(body.ignore("model", "long_prompt", "as_of", "edited"));
    db.update(
        """
        insert into model_prices (model, vendor, input, output, cache_read, cache_write, as_of)
        values ($1, $2, $3, $4, $5, $6, $7)
        on conflict (model) do update set
          vendor = coalesce($2, model_prices.vendor), input = $3, output = $4, cache_read = $5, cache_write = $6, as_of = $7""",
        model,
        vendor.orElse(null),
        price.input(),
        price.output(),
        price.cacheRead(),
        price.cacheWrite(),
        today());
    return Optional.ofNullable(current().get(model)).orElseThrow(() -> missing(model));
  }

  /** Brings back the price that ships, or removes a model that an admin added. */
  void reset(String model) {
    if (db.update("delete from model_prices where model = $1", model) == 0
        && !current().containsKey(model)) {
      throw missing(model);
    }
  }

  private static Failure missing(String model) {
    return notFound("the price table has no model \"%s\".", model);
  }

  private LocalDate today() {
    return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
  }

  private static ListedPrice edited(Row row, @Nullable ListedPrice shipped) {
    return new ListedPrice(
        row.getString("model"),
        shipped == null ? row.getString("vendor") : shipped.vendor(),
        row.getBigDecimal("input"),
        row.getBigDecimal("output"),
        row.getBigDecimal("cache_read"),
        row.getBigDecimal("cache_write"),
        shipped == null ? null : shipped.longPrompt(),
        row.getLocalDate("as_of"),
        true);
  }

  /** A later row for the same model is a change that takes effect on its date. */
  private static List<ListedPrice> load() {
    try (InputStream in = requireNonNull(Prices.class.getResourceAsStream("/model-prices.json"))) {
      return List.of(Json.MAPPER.readValue(in, ListedPrice[].class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
