package dev.rondo.reports;

import static dev.rondo.errors.Failure.badInput;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.formats.Numbers;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A value that a run may be started with.
 *
 * @param value the default
 * @param strict whether the author named the kind; text that is only assumed takes any value
 */
public record Parameter(
    String name,
    String label,
    Kind kind,
    @Nullable Object value,
    List<@Nullable Object> options,
    boolean required,
    @JsonIgnore boolean strict) {
  public enum Kind {
    TEXT,
    NUMBER,
    BOOLEAN,
    DATE,
    LIST,
    CHOICE
  }

  /**
   * Turns what a caller gave into a value of this kind. Forms and command lines have only text, so
   * text is read as the kind, and for any kind but text an empty one means null.
   *
   * @throws Failure that names the parameter and what it takes
   */
  public @Nullable Object accept(@Nullable Object given) {
    if (given == null || (kind != Kind.TEXT && given.equals("") && !options.contains(""))) {
      return null;
    }
    return read(given)
        .orElseThrow(() ->
            badInput("the parameter \"%s\" must be %s, not %s.", name, expected(), shown(given)));
  }

  private Optional<?> read(Object given) {
    if (kind == Kind.LIST) {
      return list(given);
    }
    if (kind == Kind.TEXT && !strict) {
      return Optional.of(given);
    }
    if (given instanceof List || given instanceof Map) {
      return Optional.empty();
    }
    String text = text(given);
    return switch (kind) {
      case NUMBER -> number(text);
      case BOOLEAN -> Fields.truth(text);
      case DATE -> date(text);
      case CHOICE ->
        options.stream()
            .filter(option -> option != null && text(option).equals(text))
            .findFirst();
      case TEXT, LIST -> Optional.of(text);
    };
  }

  /**
   * Text is a JSON list or has commas between its items, which are numbers if the default's are.
   */
  private Optional<?> list(Object given) {
    if (!(given instanceof String text)) {
      return given instanceof Map
          ? Optional.empty()
          : Optional.of(likeDefault(given instanceof List<?> list ? list : List.of(given)));
    }
    if (!text.strip().startsWith("[")) {
      return list(Arrays.stream(text.split(",", -1)).map(String::strip).toList());
    }
    try {
      return list(requireNonNull(Json.parse(text)));
    } catch (LineFailure notJson) {
      return Optional.empty();
    }
  }

  private List<?> likeDefault(List<?> items) {
    boolean numbers = value instanceof List<?> usual
        && !usual.isEmpty()
        && usual.stream().allMatch(Number.class::isInstance);
    return items.stream()
        .map(item -> numbers && item instanceof String text && Numbers.isNumber(text)
            ? Numbers.parse(text)
            : (Object) item)
        .toList();
  }

  private static Optional<Number> number(String text) {
    return Optional.of(text.strip()).filter(Numbers::isNumber).map(Numbers::parse);
  }

  private static Optional<LocalDate> date(String text) {
    try {
      return Optional.of(LocalDate.parse(text.strip()));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private String expected() {
    return switch (kind) {
      case TEXT -> "text";
      case NUMBER -> "a number such as 1200.50";
      case BOOLEAN -> "true or false";
      case DATE -> "a date such as 2026-04-27";
      case LIST -> "a list, or text with commas between its items";
      case CHOICE ->
        "one of " + options.stream().map(String::valueOf).collect(Collectors.joining(", "));
    };
  }

  private static String text(Object scalar) {
    return scalar instanceof BigDecimal number ? number.toPlainString() : scalar.toString();
  }

  private static String shown(Object given) {
    return given instanceof List || given instanceof Map || text(given).length() > 80
        ? Fields.describe(given)
        : "\"" + text(given) + "\"";
  }
}
