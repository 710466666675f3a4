package dev.rondo.toolbox;

import dev.rondo.formats.Json;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list in a tool's output, bounded in characters. */
final class Listing {
  private static final int MAX_CHARACTERS = 20_000;

  private Listing() {}

  /**
   * Puts as many items as fit under the key, and a {@code note} if there are more.
   *
   * @param more whether there are others beyond the given ones
   * @param advice how to get the rest, given how many were shown
   */
  static void put(
      Map<String, @Nullable Object> output,
      String key,
      Stream<Map<String, @Nullable Object>> items,
      boolean more,
      IntFunction<String> advice) {
    List<Map<String, @Nullable Object>> shown = new ArrayList<>();
    int room = MAX_CHARACTERS;
    for (Iterator<Map<String, @Nullable Object>> all = items.iterator();
        room >= 0 && all.hasNext(); ) {
      Map<String, @Nullable Object> item = all.next();
      room -= Json.write(item).length();
      if (room >= 0) {
        shown.add(item);
      }
    }
    output.put(key, shown);
    if (more || room < 0) {
      output.put(
          "note",
          "There are more %s than these %d. %s"
              .formatted(key, shown.size(), advice.apply(shown.size())));
    }
  }
}
