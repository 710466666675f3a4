package dev.rondo.integrations.database.binding;

import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Json;
import dev.rondo.values.Passage;
import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells the values of one line of a block as SQL. Each result is one closed expression. */
record Literals(Syntax syntax, int line) {
  /** A value of its own type. Lists and dicts become JSON text. */
  String of(@Nullable Object value) {
    return switch (value) {
      case null -> "null";
      case Boolean flag -> flag.toString();
      case Double number when !Double.isFinite(number) -> notFinite(number);
      // Brackets keep a sign from joining an operator, or from binding looser than a cast.
      case Number number -> text(number).startsWith("-") ? "(" + text(number) + ")" : text(number);
      case LocalDate date -> "date " + string(text(date));
      case LocalTime time -> "time " + string(text(time));
      case LocalDateTime time -> "timestamp " + string(text(time));
      case ZonedDateTime time ->
        (syntax.isPostgres() ? "timestamptz " : "timestamp ") + string(text(time));
      case Duration duration when syntax.isPostgres() -> "interval " + string(text(duration));
      case Duration duration -> "interval " + seconds(duration) + " second";
      default -> string(text(value));
    };
  }

  /** A value as the text from which the server reads it back. */
  String text(Object value) {
    return switch (value) {
      case String text -> text;
      case Passage passage -> passage.content().text();
      case Boolean flag when !syntax.isPostgres() -> flag ? "1" : "0";
      case BigDecimal number -> number.toPlainString();
      case LocalDate date -> day(date) + era(date);
      case LocalTime time -> DateTimeFormatter.ISO_LOCAL_TIME.format(time);
      case LocalDateTime time -> moment(time, "");
      case ZonedDateTime time
      when syntax.isPostgres() ->
        moment(time.toLocalDateTime(), time.getOffset().toString());
      case ZonedDateTime time -> text(time.withZoneSameInstant(syntax.zone()).toLocalDateTime());
      case Duration duration ->
        duration.toDays() + " days " + seconds(duration.minusDays(duration.toDays())) + " seconds";
      case List<?> list -> Json.write(list);
      case Map<?, ?> map -> Json.write(map);
      case Table table ->
        throw LineFailure.at(line, "a table cannot stand here. Use the query's .data.");
      default -> value.toString();
    };
  }

  String string(String text) {
    return "'" + escape(text, "'", syntax.backslashEscapes()) + "'";
  }

  String name(List<String> parts) {
    String quote = syntax.isPostgres() ? "\"" : "`";
    if (parts.isEmpty() || parts.contains("")) {
      throw LineFailure.at(line, "a name given to \"identifier\" is empty.");
    }
    return parts.stream()
        .map(part -> quote + escape(part, quote, false) + quote)
        .collect(Collectors.joining("."));
  }

  /** Text to stand between two of the given quotes. */
  String escape(String text, String quote, boolean backslashes) {
    String doubled = sendable(text).replace(quote, quote + quote);
    return backslashes ? doubled.replace("\\", "\\\\") : doubled;
  }

  /** Refuses text that would not arrive as it is. */
  String sendable(String text) {
    if (syntax.isPostgres() && text.indexOf('\0') >= 0) {
      throw LineFailure.at(
          line, "a value holds a NUL character (U+0000), which PostgreSQL cannot take. Remove it.");
    }
    if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      throw LineFailure.at(line, "a value holds half of a surrogate pair, which is no Unicode.");
    }
    return text;
  }

  /** Items between commas. A row of several cells is bracketed, and a row of one is its cell. */
  String items(Collection<?> items) {
    StringJoiner joined = new StringJoiner(", ");
    for (Object item : items) {
      Collection<?> cells = cells(item);
      joined.add(cells.size() == 1 ? of(cells.iterator().next()) : row(item));
    }
    return joined.toString();
  }

  String row(@Nullable Object row) {
    return cells(row).stream().map(this::of).collect(Collectors.joining(", ", "(", ")"));
  }

  /** A PostgreSQL array of the items' own type. */
  String typedArray(List<?> items) {
    return "array[" + elements(items) + "]";
  }

  String elements(List<?> items) {
    return items.stream()
        .map(item -> item instanceof List<?> inner ? typedArray(inner) : of(loneCell(item)))
        .collect(Collectors.joining(", "));
  }

  /**
   * A PostgreSQL array that takes the type of what it is compared with, such as uuid or an enum.
   */
  String untypedArray(List<?> items) {
    return string(arrayText(items));
  }

  private String arrayText(@Nullable Object value) {
    return switch (loneCell(value)) {
      case null -> "NULL";
      case List<?> list ->
        list.stream().map(this::arrayText).collect(Collectors.joining(",", "{", "}"));
      case Object item -> '"' + text(item).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    };
  }

  private static Collection<?> cells(@Nullable Object row) {
    return switch (row) {
      case List<?> list -> list;
      case Map<?, ?> map -> map.values();
      case null, default -> Collections.singleton(row);
    };
  }

  private static @Nullable Object loneCell(@Nullable Object item) {
    return item instanceof Map<?, ?> row && row.size() == 1
        ? row.values().iterator().next()
        : item;
  }

  private String notFinite(Double number) {
    if (!syntax.isPostgres()) {
      throw LineFailure.at(line, "a value is %s, which MySQL has no number for.", number);
    }
    return "('" + number + "'::float8)";
  }

  private String moment(LocalDateTime time, String offset) {
    LocalDate date = time.toLocalDate();
    return day(date) + " " + text(time.toLocalTime()) + offset + era(date);
  }

  private static String day(LocalDate date) {
    int year = date.getYear() > 0 ? date.getYear() : 1 - date.getYear();
    return String.format(
        Locale.ROOT, "%04d-%02d-%02d", year, date.getMonthValue(), date.getDayOfMonth());
  }

  private static String era(LocalDate date) {
    return date.getYear() > 0 ? "" : " BC";
  }

  private static String seconds(Duration duration) {
    return BigDecimal.valueOf(duration.getNano(), 9)
        .add(BigDecimal.valueOf(duration.getSeconds()))
        .stripTrailingZeros()
        .toPlainString();
  }
}
