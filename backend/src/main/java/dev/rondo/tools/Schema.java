package dev.rondo.tools;

import static dev.rondo.errors.Failure.badInput;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of JSON Schema that every model vendor accepts. It describes a tool's input and checks
 * it.
 */
public record Schema(
    Type type,
    String description,
    List<String> options,
    @Nullable Schema items,
    Map<String, Schema> properties,
    Set<String> required) {
  public enum Type {
    STRING("text"),
    INTEGER("a whole number"),
    NUMBER("a number"),
    BOOLEAN("true or false"),
    ARRAY("a list"),
    OBJECT("an object");

    private final String inWords;

    Type(String inWords) {
      this.inWords = inWords;
    }
  }

  public static Schema of(Type type, String description) {
    return new Schema(type, description, List.of(), null, Map.of(), Set.of());
  }

  public static Schema text(String description) {
    return of(Type.STRING, description);
  }

  public static Schema choice(String description, List<String> options) {
    return new Schema(Type.STRING, description, List.copyOf(options), null, Map.of(), Set.of());
  }

  public static Schema list(String description, Schema items) {
    return new Schema(Type.ARRAY, description, List.of(), items, Map.of(), Set.of());
  }

  public static Schema texts(String description) {
    return list(description, text(""));
  }

  /**
   * An object to add properties to. One that has a description and no properties takes any keys.
   */
  public static Schema object() {
    return of(Type.OBJECT, "");
  }

  public Schema optional(String name, Schema property) {
    Map<String, Schema> all = new LinkedHashMap<>(properties);
    all.put(name, property);
    Set<String> rest = new LinkedHashSet<>(required);
    rest.remove(name);
    return new Schema(type, description, options, items, all, rest);
  }

  public Schema required(String name, Schema property) {
    Set<String> all = new LinkedHashSet<>(required);
    all.add(name);
    return new Schema(
        type, description, options, items, optional(name, property).properties(), all);
  }

  /** For checking a part of an input. */
  public Schema allOptional() {
    return new Schema(type, description, options, items, properties, Set.of());
  }

  /** The same, with each property that has a default made optional and saying so. */
  public Schema withDefaults(Map<String, @Nullable Object> defaults) {
    Schema schema = this;
    for (Map.Entry<String, @Nullable Object> entry : defaults.entrySet()) {
      Schema was = requireNonNull(properties.get(entry.getKey()), entry.getKey());
      String described = (was.description + " Default: " + Json.write(entry.getValue())).strip();
      schema = schema.optional(
          entry.getKey(),
          new Schema(was.type, described, was.options, was.items, was.properties, was.required));
    }
    return schema;
  }

  @JsonValue
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", type.name().toLowerCase(Locale.ROOT));
    if (!description.isEmpty()) {
      json.put("description", description);
    }
    if (!options.isEmpty()) {
      json.put("enum", options);
    }
    if (items != null) {
      json.put("items", items.json());
    }
    if (type == Type.OBJECT && !takesAnyKeys()) {
      Map<String, Object> described = new LinkedHashMap<>();
      properties.forEach((name, property) -> described.put(name, property.json()));
      json.put("properties", described);
      json.put("required", List.copyOf(required));
      json.put("additionalProperties", false);
    }
    return json;
  }

  /**
   * Null counts as absent, and one text passes for a list of texts.
   *
   * @throws Failure that lists every fault, so that a model can mend them all in one go
   */
  public void check(Map<String, @Nullable Object> input) {
    List<String> faults = new ArrayList<>();
    check("", input, faults);
    if (!faults.isEmpty()) {
      throw badInput("%s", String.join(" ", faults.subList(0, Math.min(faults.size(), 20))));
    }
  }

  private void check(String path, @Nullable Object value, List<String> faults) {
    if (!fits(value)) {
      faults.add(
          "\"%s\" must be %s, not %s.".formatted(path, type.inWords, Fields.describe(value)));
    } else if (!options.isEmpty() && !options.contains(value)) {
      faults.add("\"%s\" must be one of %s.".formatted(path, String.join(", ", options)));
    } else if (items != null && value instanceof List<?> list) {
      for (int index = 0; index < list.size(); index++) {
        items.check(path + "[" + index + "]", list.get(index), faults);
      }
    } else if (value instanceof Map<?, ?> map && !takesAnyKeys()) {
      checkProperties(path.isEmpty() ? "" : path + ".", map, faults);
    }
  }

  private void checkProperties(String prefix, Map<?, ?> map, List<String> faults) {
    required.stream()
        .filter(name -> map.get(name) == null)
        .forEach(name -> faults.add("\"%s%s\" is required.".formatted(prefix, name)));
    map.forEach((key, item) -> {
      Schema property = properties.get(String.valueOf(key));
      if (property == null) {
        faults.add("There is no field \"%s%s\". The fields are: %s."
            .formatted(
                prefix,
                key,
                properties.isEmpty() ? "none" : String.join(", ", properties.keySet())));
      } else if (item != null) {
        property.check(prefix + key, item, faults);
      }
    });
  }

  private boolean fits(@Nullable Object value) {
    return switch (type) {
      case STRING -> value instanceof String;
      case INTEGER -> value instanceof Long || value instanceof BigInteger;
      case NUMBER -> value instanceof Number;
      case BOOLEAN -> value instanceof Boolean;
      case ARRAY ->
        value instanceof List
            || (value instanceof String
                && items != null
                && items.type == Type.STRING
                && items.options.isEmpty());
      case OBJECT -> value instanceof Map;
    };
  }

  private boolean takesAnyKeys() {
    return properties.isEmpty() && !description.isEmpty();
  }
}
