package dev.rondo.formats;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.rondo.values.Column;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stores values so that each comes back with its type and every digit. This is a stored format: add
 * to it, never change it.
 *
 * <p>Null, booleans, whole numbers, text and lists are themselves in JSON. Every other value is an
 * object whose one key names its type, such as {@code {"decimal": "12.50"}}.
 */
public final class ValueCodec {
  private ValueCodec() {}

  public static String encode(@Nullable Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = Json.MAPPER.createGenerator(text)) {
      // Escaping keeps half a surrogate pair whole on its way through UTF-8.
      out.enable(JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature());
      write(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static @Nullable Object decode(String encoded) {
    try (JsonParser in = Json.MAPPER.createParser(encoded)) {
      in.nextToken();
      return read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes what is known to be a map. */
  public static Map<String, @Nullable Object> decodeMap(String encoded) {
    return cast(decode(encoded));
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    switch (value) {
      case null -> out.writeNull();
      case String text -> out.writeString(text);
      case Boolean flag -> out.writeBoolean(flag);
      case Long number -> out.writeNumber(number);
      case Integer number -> out.writeNumber(number);
      case List<?> list -> {
        out.writeStartArray();
        for (Object item : list) {
          write(out, item);
        }
        out.writeEndArray();
      }
      case Map<?, ?> map -> {
        out.writeStartObject();
        out.writeObjectFieldStart("map");
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          out.writeFieldName(String.valueOf(entry.getKey()));
          write(out, entry.getValue());
        }
        out.writeEndObject();
        out.writeEndObject();
      }
      case BigInteger number -> tagged(out, "integer", number.toString());
      case BigDecimal number -> tagged(out, "decimal", number.toString());
      case Double number -> tagged(out, "float", number.toString());
      case LocalDate date -> tagged(out, "date", date.toString());
      case LocalTime time -> tagged(out, "time", time.toString());
      case LocalDateTime time -> tagged(out, "datetime", time.toString());
      case ZonedDateTime time -> tagged(out, "instant", time.toString());
      case Duration duration -> tagged(out, "duration", duration.toString());
      case Column column ->
        tagged(out, "column", List.of(column.name(), column.type().name()));
      case Table table -> tagged(out, "table", List.of(table.columns(), table.rows()));
      case Passage passage ->
        tagged(
            out, "passage", List.of(passage.language().name(), passage.content().fragments()));
      case Fragment.Authored authored -> tagged(out, "authored", authored.text());
      case Fragment.Data data ->
        tagged(out, "data", Arrays.asList(data.value(), data.text(), data.line()));
      case Fragment.Identifier name ->
        tagged(out, "identifier", List.of(name.parts(), name.line()));
      case Fragment.Missing missing ->
        tagged(out, "missing", List.of(missing.reason(), missing.line()));
      default -> throw new IllegalArgumentException("Not a value: " + value.getClass());
    }
  }

  private static void tagged(JsonGenerator out, String tag, Object content) throws IOException {
    out.writeStartObject();
    out.writeFieldName(tag);
    write(out, content);
    out.writeEndObject();
  }

  private static @Nullable Object read(JsonParser in) throws IOException {
    return switch (in.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
      case VALUE_NUMBER_INT -> in.getLongValue();
      case START_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          list.add(read(in));
        }
        yield list;
      }
      case START_OBJECT -> {
        String tag = in.nextFieldName();
        in.nextToken();
        Object value = tag.equals("map") ? readMap(in) : untag(tag, requireNonNull(read(in)));
        in.nextToken();
        yield value;
      }
      default -> in.getText();
    };
  }

  private static Map<String, @Nullable Object> readMap(JsonParser in) throws IOException {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (String key = in.nextFieldName(); key != null; key = in.nextFieldName()) {
      in.nextToken();
      map.put(key, read(in));
    }
    return map;
  }

  private static Object untag(String tag, Object content) {
    if (content instanceof String text) {
      return switch (tag) {
        case "integer" -> new BigInteger(text);
        case "decimal" -> new BigDecimal(text);
        case "float" -> Double.valueOf(text);
        case "date" -> LocalDate.parse(text);
        case "time" -> LocalTime.parse(text);
        case "datetime" -> LocalDateTime.parse(text);
        case "instant" -> ZonedDateTime.parse(text);
        case "duration" -> Duration.parse(text);
        case "authored" -> new Fragment.Authored(text);
        default -> throw new IllegalArgumentException("Unknown stored type: " + tag);
      };
    }
    List<?> parts = (List<?>) content;
    return switch (tag) {
      case "column" -> new Column(cast(parts.get(0)), Column.Type.valueOf(cast(parts.get(1))));
      case "table" -> new Table(cast(parts.get(0)), cast(parts.get(1)));
      case "passage" ->
        new Passage(Language.valueOf(cast(parts.get(0))), new Rendered(cast(parts.get(1))));
      case "data" -> new Fragment.Data(parts.get(0), cast(parts.get(1)), line(parts));
      case "identifier" -> new Fragment.Identifier(cast(parts.get(0)), line(parts));
      case "missing" -> new Fragment.Missing(cast(parts.get(0)), line(parts));
      default -> throw new IllegalArgumentException("Unknown stored type: " + tag);
    };
  }

  private static int line(List<?> parts) {
    return ((Long) parts.getLast()).intValue();
  }

  // The tag that was written beside the content vouches for its type.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T cast(@Nullable Object content) {
    return (T) requireNonNull(content);
  }
}
