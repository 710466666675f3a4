package dev.rondo.formats;

import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;

/**
 * A YAML document read as a value, with the line of every key. Only what JSON would call a number
 * is one, so {@code 007}, {@code 09:30} and {@code NO} stay text, and decimals stay exact.
 */
public final class YamlDocument {
  public static final int MAX_CHARACTERS = 1_000_000;

  /**
   * Values after aliases are expanded, which a few lines could otherwise push into the billions.
   */
  private static final int MAX_VALUES = 200_000;

  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,999})(\\.\\d{1,999})?([eE][-+]?\\d+)?");

  /** Where a field stands. Text in a {@code |} block keeps its lines; other text starts on one. */
  private record Place(int keyLine, int valueLine, boolean keepsLines) {}

  private record Anchored(@Nullable Object value, int size) {}

  private final IdentityHashMap<Map<String, @Nullable Object>, Map<String, Place>> places =
      new IdentityHashMap<>();
  private final Map<String, Anchored> anchors = new HashMap<>();
  private @Nullable Object value;
  private int size;
  private int lineReached = 1;

  private YamlDocument() {}

  /** @throws LineFailure when the text is not YAML */
  public static YamlDocument parse(String source) {
    if (source.length() > MAX_CHARACTERS) {
      throw tooLarge("the document is longer than %,d characters.", MAX_CHARACTERS);
    }
    YamlDocument document = new YamlDocument();
    // One buffer for the whole text: the reader mishandles an emoji that straddles two.
    LoadSettings settings =
        LoadSettings.builder().setBufferSize(source.length() + 2).build();
    try {
      document.readStream(new Parse(settings).parseString(source).iterator());
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(YamlDocument::line).orElse(1);
      String text = source.lines().skip(line - 1L).findFirst().orElse("");
      refuseNoBreakSpace(source, line);
      throw LineFailure.at(line, "not valid YAML: %s.%s", e.getProblem().strip(), advice(text));
    } catch (ReaderException e) {
      long line =
          1 + source.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw LineFailure.at(
          (int) line,
          "YAML does not allow the control character U+%04X. Remove it.",
          e.getCodePoint());
    } catch (IllegalArgumentException e) {
      throw LineFailure.at(
          document.lineReached,
          "not valid YAML: a \\ in double quotes starts no known escape. Use single quotes, or write \\\\.");
    }
    return document;
  }

  public @Nullable Object value() {
    return value;
  }

  /**
   * The line of a key in one of this document's maps, or the map's first line if it lacks the key.
   */
  public int line(Map<String, @Nullable Object> map, String key) {
    Map<String, Place> known = places.getOrDefault(map, Map.of());
    Place place = known.containsKey(key)
        ? known.get(key)
        : known.values().stream().findFirst().orElse(null);
    return place == null ? 1 : place.keyLine();
  }

  /** The document's line for a line of a key's text. */
  public int line(Map<String, @Nullable Object> map, String key, int lineInText) {
    Place place = places.getOrDefault(map, Map.of()).get(key);
    if (place == null) {
      return line(map, key);
    }
    return place.valueLine() + (place.keepsLines() ? lineInText : 0);
  }

  /**
   * Text pasted from a web page has these where YAML needs spaces, and the parser trips a line or
   * so later.
   */
  private static void refuseNoBreakSpace(String source, int upToLine) {
    List<String> lines = source.lines().limit(upToLine).toList();
    for (int index = Math.max(0, lines.size() - 3); index < lines.size(); index++) {
      if (lines.get(index).matches("[ -]*(\\w+:)?\u00A0.*")) {
        throw LineFailure.at(
            index + 1,
            "a no-break space (U+00A0) stands where YAML needs a plain space. Type it again.");
      }
    }
  }

  private static String advice(String line) {
    if (line.matches(" *\t.*")) {
      return " Indent with spaces, not tabs.";
    }
    if (line.contains("{{") || line.contains("{%") || line.matches(".*: .*: .*")) {
      return " Text that starts with { or holds \": \" needs quotes around it, or a | block.";
    }
    return " Check the indentation and quotes there.";
  }

  private void readStream(Iterator<Event> events) {
    while (events.hasNext()) {
      Event event = events.next();
      if (event.getEventId() == Event.ID.DocumentStart) {
        Object next = read(events.next(), events, 0);
        if (value != null && next != null) {
          throw LineFailure.at(
              line(event), "a second document starts here. Keep one in each file.");
        }
        value = next == null ? value : next;
      }
    }
  }

  private @Nullable Object read(Event event, Iterator<Event> events, int depth) {
    if (depth > Json.MAX_DEPTH) {
      throw LineFailure.at(
          line(event), "the document is nested more than %d levels deep.", Json.MAX_DEPTH);
    }
    int before = size;
    grow(1, event);
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw LineFailure.at(
            line(event),
            "no anchor is named \"%s\". Text that starts with * needs quotes around it.",
            alias.getAlias().getValue());
      }
      grow(anchored.size(), event);
      return anchored.value();
    }
    Object read = event instanceof ScalarEvent scalar
        ? scalar(scalar)
        : event.getEventId() == Event.ID.SequenceStart
            ? readList(events, depth)
            : readMap(events, depth);
    ((NodeEvent) event)
        .getAnchor()
        .map(Anchor::getValue)
        .ifPresent(name -> anchors.put(name, new Anchored(read, size - before)));
    return read;
  }

  private void grow(int values, Event event) {
    size += values;
    lineReached = line(event);
    if (size > MAX_VALUES) {
      throw new LineFailure(
          ErrorCode.TOO_LARGE,
          line(event),
          "the document holds more than %,d values, counting aliases.".formatted(MAX_VALUES));
    }
  }

  private List<@Nullable Object> readList(Iterator<Event> events, int depth) {
    List<@Nullable Object> list = new ArrayList<>();
    for (Event item = events.next();
        item.getEventId() != Event.ID.SequenceEnd;
        item = events.next()) {
      list.add(read(item, events, depth + 1));
    }
    return list;
  }

  private Map<String, @Nullable Object> readMap(Iterator<Event> events, int depth) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    Map<String, Place> lines = new LinkedHashMap<>();
    for (Event key = events.next(); key.getEventId() != Event.ID.MappingEnd; key = events.next()) {
      if (!(key instanceof ScalarEvent name)) {
        throw LineFailure.at(
            line(key),
            "YAML reads this as a map. Text that starts with {{ needs quotes around it.");
      }
      Event start = events.next();
      Object content = read(start, events, depth + 1);
      if (name.isPlain() && name.getValue().equals("<<")) {
        for (Object merged :
            content instanceof List<?> several ? several : Collections.singletonList(content)) {
          Fields.of(merged, "what follows <<").values().forEach(map::putIfAbsent);
        }
        continue;
      }
      boolean literal = start instanceof ScalarEvent scalar && scalar.isLiteral();
      Place earlier = lines.put(name.getValue(), new Place(line(key), line(start), literal));
      if (earlier != null) {
        throw LineFailure.at(
            line(key), "\"%s\" is already set on line %d.", name.getValue(), earlier.keyLine());
      }
      map.put(name.getValue(), content);
    }
    places.put(map, lines);
    return map;
  }

  private static @Nullable Object scalar(ScalarEvent scalar) {
    String text = scalar.getValue();
    if (!scalar.isPlain() || scalar.getTag().filter(tag -> tag.endsWith(":str")).isPresent()) {
      return text;
    }
    try {
      return plain(text);
    } catch (Failure tooLong) {
      throw LineFailure.at(
          line(scalar), "%s If it is text, put quotes around it.", tooLong.getMessage());
    }
  }

  /** Whether text is still text without its quotes. */
  static boolean staysText(String text) {
    return !NUMBER.matcher(text).matches() && text.equals(plain(text));
  }

  /** What text without quotes stands for. */
  private static @Nullable Object plain(String text) {
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> null;
      case "true", "True", "TRUE" -> true;
      case "false", "False", "FALSE" -> false;
      default -> NUMBER.matcher(text).matches() ? Numbers.parse(text) : text;
    };
  }

  private static int line(Event event) {
    return event.getStartMark().map(YamlDocument::line).orElse(1);
  }

  private static int line(Mark mark) {
    return mark.getLine() + 1;
  }
}
