package dev.rondo.formats;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.rondo.errors.LineFailure;
import dev.rondo.values.Passage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON as Rondo speaks it: records and enums in snake_case, times in ISO 8601, and numbers with
 * every digit kept.
 */
public final class Json {
  /** The deepest nesting that a JSON or YAML document may have. */
  public static final int MAX_DEPTH = 100;

  public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
          // Buffers kept for each thread would be kept for every waiting virtual thread.
          .recyclerPool(JsonRecyclerPools.newBoundedPool(32))
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(10 * MAX_DEPTH).build())
          .build())
      .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
      .enumNamingStrategy(EnumNamingStrategies.SNAKE_CASE)
      .addModule(new JavaTimeModule())
      .addModule(new SimpleModule().addSerializer(Passage.class, new PassageSerializer()))
      .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
      .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
      .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
      .build();

  /** The heap left for one document's values, which can take fifty times as much as their text. */
  private static final class Room {
    static final int CONTAINER = 136;
    static final int ENTRY = 48;
    static final int SCALAR = 40;
    private static final int MEGABYTES = 80;

    private long left = MEGABYTES * 1_000_000L;

    void take(int bytes) {
      left -= bytes;
      if (left < 0) {
        throw tooLarge(
            "the JSON has so many values that they would take more than %d MB of memory. Use fewer at a time.",
            MEGABYTES);
      }
    }
  }

  private Json() {}

  /** Writes a value or a record. */
  public static String write(@Nullable Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads back a record that {@link #write} wrote. */
  public static <T> T read(String json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a document from outside as a value. Fractions become exact decimals. */
  public static @Nullable Object parse(String json) {
    return parse(json, true);
  }

  /** Reads a document as Python would: fractions become binary floating point. */
  public static @Nullable Object parseWithFloats(String json) {
    return parse(json, false);
  }

  private static @Nullable Object parse(String json, boolean exact) {
    try (JsonParser parser = MAPPER.createParser(json)) {
      if (parser.nextToken() == null) {
        throw badInput("the JSON is empty.");
      }
      Object value = value(parser, exact, 0, new Room());
      if (parser.nextToken() != null) {
        throw LineFailure.at(
            parser.currentLocation().getLineNr(), "more text follows the end of the JSON.");
      }
      return value;
    } catch (StreamConstraintsException e) {
      throw tooLarge("a number, key or text in the JSON is too long.");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw LineFailure.at(
          at.getLineNr(), "not valid JSON at column %d: %s.", at.getColumnNr(), reason(e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Jackson's own words can quote the input, which may hold a secret, so only its advice is kept.
   */
  private static String reason(JsonProcessingException e) {
    if (e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")) {
      return "it ends too early";
    }
    Matcher expected =
        Pattern.compile("was expecting ([a-z][a-zA-Z -]+)").matcher(e.getOriginalMessage());
    return expected.find()
        ? "expected " + expected.group(1).strip()
        : "check the quotes, commas and brackets there";
  }

  private static @Nullable Object value(JsonParser parser, boolean exact, int depth, Room room)
      throws IOException {
    if (depth > MAX_DEPTH) {
      throw tooLarge("the JSON is nested more than %d levels deep.", MAX_DEPTH);
    }
    room.take(parser.currentToken().isStructStart() ? Room.CONTAINER : Room.SCALAR);
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          room.take(Room.ENTRY);
          parser.nextToken();
          map.put(key, value(parser, exact, depth + 1, room));
        }
        yield map;
      }
      case START_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          list.add(value(parser, exact, depth + 1, room));
        }
        yield list;
      }
      case VALUE_NUMBER_INT -> Numbers.parse(parser.getText());
      case VALUE_NUMBER_FLOAT ->
        exact ? Numbers.parse(parser.getText()) : (Object) parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> parser.getText();
    };
  }
}
