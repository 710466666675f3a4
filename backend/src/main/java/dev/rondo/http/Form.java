package dev.rondo.http;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.formats.TextFile;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of a query string or a form. A repeated key, or one ending in [], gives a list.
 */
final class Form {
  static final String URL_ENCODED = "application/x-www-form-urlencoded";
  static final String MULTIPART = "multipart/form-data";

  private Form() {}

  static Map<String, @Nullable Object> parse(String encoded) {
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    for (String pair : encoded.strip().split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        entries.add(Map.entry(decode(parts[0]), parts.length == 1 ? "" : decode(parts[1])));
      }
    }
    return values(entries);
  }

  static Map<String, @Nullable Object> values(List<Map.Entry<String, String>> entries) {
    Map<String, List<String>> grouped = new LinkedHashMap<>();
    entries.forEach(entry ->
        grouped.computeIfAbsent(entry.getKey(), key -> new ArrayList<>()).add(entry.getValue()));
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    grouped.forEach((key, all) -> {
      if (key.endsWith("[]")) {
        values.put(key.substring(0, key.length() - 2), all);
      } else {
        values.put(key, all.size() == 1 ? all.getFirst() : all);
      }
    });
    return values;
  }

  /** Decodes to bytes first, so that a form in a code page is read or refused, never garbled. */
  private static String decode(String part) {
    try {
      String raw = new String(part.getBytes(UTF_8), StandardCharsets.ISO_8859_1);
      return TextFile.decode(URLDecoder.decode(raw, StandardCharsets.ISO_8859_1)
          .getBytes(StandardCharsets.ISO_8859_1));
    } catch (IllegalArgumentException e) {
      throw badInput(
          "a query or form value has a %% that two hex digits do not follow. Write it as %%25.");
    }
  }
}
