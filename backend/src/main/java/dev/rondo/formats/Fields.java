package dev.rondo.formats;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.Spelling;
import dev.rondo.values.Passage;
import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of a JSON or YAML object, with errors that name the field. A null field counts
 * as absent. It remembers which keys were asked for, so that it can refuse the others.
 */
public final class Fields {
  private final Map<String, @Nullable Object> values;
  private final Set<String> asked = new LinkedHashSet<>();

  public Fields(Map<String, @Nullable Object> values) {
    this.values = values;
  }

  /** @param what names the object in the error, such as "the request body" */
  public static Fields of(@Nullable Object value, String what) {
    if (!(value instanceof Map<?, ?> map)) {
      throw badInput("%s must be an object with named fields, not %s.", what, describe(value));
    }
    return new Fields(typed(map));
  }

  /** The object itself. */
  public Map<String, @Nullable Object> values() {
    return values;
  }

  public @Nullable Object value(String key) {
    asked.add(key);
    return values.get(key);
  }

  public boolean has(String key) {
    return value(key) != null;
  }

  /** Text that is present and not blank. */
  public String text(String key) {
    return optionalText(key).filter(text -> !text.isBlank()).orElseThrow(() -> missing(key));
  }

  public String text(String key, int maxLength) {
    String text = text(key);
    if (text.length() > maxLength) {
      throw new FieldFailure(key, "\"%s\" is longer than %,d characters.", key, maxLength);
    }
    return text;
  }

  public Optional<String> optionalText(String key) {
    return Optional.ofNullable(value(key)).map(value -> asText(key, value));
  }

  /** A list of texts. One text alone counts as a list of one. */
  public List<String> texts(String key) {
    Object value = value(key);
    if (value instanceof List<?> list) {
      return list.stream().map(item -> asText(key, item)).toList();
    }
    return value == null ? List.of() : List.of(asText(key, value));
  }

  public boolean flag(String key, boolean fallback) {
    Object value = value(key);
    if (value == null) {
      return fallback;
    }
    return truth(value).orElseThrow(() -> wrong(key, "true or false", value));
  }

  /** Reads the usual ways to write yes and no. */
  public static Optional<Boolean> truth(Object value) {
    return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> Optional.of(true);
      case "false", "no", "off", "0" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  public int integer(String key, int min, int max, int fallback) {
    Object value = value(key);
    if (value == null) {
      return fallback;
    }
    if (Numbers.isNumber(value.toString())
        && Numbers.parse(value.toString()) instanceof Long number
        && number >= min
        && number <= max) {
      return number.intValue();
    }
    throw wrong(key, "a whole number from %d to %d".formatted(min, max), value);
  }

  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    return optionalChoice(key, type).orElseThrow(() -> missing(key));
  }

  /** An enum constant, written in any case. */
  public <E extends Enum<E>> Optional<E> optionalChoice(String key, Class<E> type) {
    return optionalText(key).map(text -> {
      List<E> options = List.of(type.getEnumConstants());
      List<String> names =
          options.stream().map(option -> option.name().toLowerCase(Locale.ROOT)).toList();
      int index = names.indexOf(text.strip().toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw wrong(key, "one of " + String.join(", ", names), text);
      }
      return options.get(index);
    });
  }

  /** An exact amount of money, from nothing to a million. */
  public Optional<BigDecimal> dollars(String key) {
    return Optional.ofNullable(value(key))
        .map(value -> Optional.of(value.toString())
            .filter(Numbers::isNumber)
            .map(text -> new BigDecimal(Numbers.parse(text).toString()))
            .filter(amount ->
                amount.signum() >= 0 && amount.compareTo(BigDecimal.valueOf(1_000_000)) <= 0)
            .orElseThrow(() -> wrong(key, "an amount in US dollars, such as 0.25", value)));
  }

  /** A time zone, UTC when absent. */
  public ZoneId zone(String key) {
    String name = optionalText(key).orElse("UTC").strip();
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      String hint = Spelling.didYouMean(name, ZoneId.getAvailableZoneIds());
      throw new FieldFailure(
          key,
          "\"%s\" is not a time zone.%s",
          name,
          hint.isEmpty() ? " Use a name such as Europe/Berlin." : hint);
    }
  }

  /** A list, empty when absent. */
  public List<@Nullable Object> list(String key) {
    return switch (value(key)) {
      case null -> List.of();
      case List<?> list -> Collections.unmodifiableList(list);
      case Object other -> throw wrong(key, "a list", other);
    };
  }

  /** An object, empty when absent. */
  public Map<String, @Nullable Object> map(String key) {
    return switch (value(key)) {
      case null -> Map.of();
      case Map<?, ?> map -> typed(map);
      case Object other -> throw wrong(key, "an object with named fields", other);
    };
  }

  /** Accepts keys without reading them, such as those that only answers carry. */
  public Fields ignore(String... keys) {
    asked.addAll(List.of(keys));
    return this;
  }

  /** Call last: a key that nobody asked for is a typo, and ignoring it would hide the mistake. */
  public void refuseUnknown() {
    for (String key : values.keySet()) {
      if (!asked.contains(key)) {
        String hint = Spelling.didYouMean(key, asked);
        throw new FieldFailure(
            key,
            "there is no field \"%s\".%s",
            key,
            hint.isEmpty() ? " The fields are " + String.join(", ", asked) + "." : hint);
      }
    }
  }

  /** The kind of a value in plain words. It never quotes the value, which may be a secret. */
  public static String describe(@Nullable Object value) {
    return switch (value) {
      case null -> "nothing";
      case Map<?, ?> map -> "an object";
      case List<?> list -> "a list";
      case Boolean flag -> "true or false";
      case Number number -> "a number";
      case String text -> "text";
      case Table table -> "a table";
      case Passage passage -> "text";
      default -> "a date or time";
    };
  }

  private static String asText(String key, @Nullable Object value) {
    return switch (value) {
      case String text -> text;
      case BigDecimal number -> number.toPlainString();
      case Number number -> number.toString();
      case Boolean flag -> flag.toString();
      case null, default ->
        throw new FieldFailure(key, "\"%s\" must be text, not %s.", key, describe(value));
    };
  }

  private FieldFailure missing(String key) {
    return values.keySet().stream()
        .filter(other ->
            !asked.contains(other) && !Spelling.didYouMean(other, List.of(key)).isEmpty())
        .findFirst()
        .map(typo ->
            new FieldFailure(typo, "there is no field \"%s\". Did you mean \"%s\"?", typo, key))
        .orElseGet(() -> new FieldFailure(key, "\"%s\" is required.", key));
  }

  private static FieldFailure wrong(String key, String expected, Object found) {
    boolean scalar =
        !(found instanceof Map || found instanceof List) && found.toString().length() <= 40;
    return new FieldFailure(
        key,
        "\"%s\" must be %s, not %s.",
        key,
        expected,
        scalar ? "\"" + found + "\"" : describe(found));
  }

  @SuppressWarnings("unchecked") // The keys of a value's maps are text.
  private static Map<String, @Nullable Object> typed(Map<?, ?> map) {
    return (Map<String, @Nullable Object>) map;
  }
}
