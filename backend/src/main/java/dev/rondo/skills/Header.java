package dev.rondo.skills;

import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.YamlDocument;
import dev.rondo.formats.YamlWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A skill's YAML header. One that is not valid YAML is read a key at a time, with a warning, and
 * changing a key leaves every other line as its author wrote it.
 *
 * @param text what stands between the two fences
 */
record Header(String text, Map<String, @Nullable Object> values, List<String> warnings) {
  static final Header EMPTY = new Header("", Map.of(), List.of());

  private static final Pattern ENTRY_START = Pattern.compile("(?dm)^(?=[^\\s#\\]}-])");
  private static final Pattern ENTRY = Pattern.compile("(?s)[\"']?([\\w-]+)[\"']?[ \\t]*:(.*)");

  /** A description's text from its first line on, if it stands without quotes. */
  private static final Pattern UNQUOTED = Pattern.compile("(?s)[ \\t]+[^\\s\"'|>&*!\\[{].*");

  private static final Pattern COMMENT = Pattern.compile("(?d)[ \\t]#+(?:[ \\t].*)?(?=\\n|\\z)");

  /** @param firstLine the line of the file that the text starts on */
  static Header parse(String text, int firstLine) {
    List<String> warnings = new ArrayList<>();
    Map<String, @Nullable Object> values;
    try {
      values = yaml(text);
    } catch (LineFailure e) {
      if (e.code() == ErrorCode.TOO_LARGE) {
        throw tooLarge("the header is too large: %s", e.reason());
      }
      warnings.add("The header was read a key at a time, because of line %d: %s"
          .formatted(firstLine + e.line() - 1, e.reason()));
      values = new LinkedHashMap<>();
      for (String entry : entries(text)) {
        values.putAll(lenient(entry));
      }
    }
    for (String entry : entries(text)) {
      keepHashes(entry, values, warnings);
    }
    return new Header(text, values, List.copyOf(warnings));
  }

  /** A key's value, however the key is capitalised and whether it has hyphens or underscores. */
  @Nullable
  Object value(String key) {
    return values.containsKey(key)
        ? values.get(key)
        : values.keySet().stream()
            .filter(written -> standard(written).equals(key))
            .findFirst()
            .map(values::get)
            .orElse(null);
  }

  /** Whether any YAML reader would find the same values in it. */
  boolean isYaml() {
    try {
      return yaml(text).equals(values);
    } catch (LineFailure e) {
      return false;
    }
  }

  static String standard(String key) {
    return key.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Sets keys at the top. What they held stays as a comment. */
  Header with(Map<String, String> fields) {
    StringBuilder changed = new StringBuilder(YamlWriter.write(fields));
    for (String entry : entries(inBlockStyle())) {
      Matcher parts = ENTRY.matcher(entry);
      if (!parts.matches() || !fields.containsKey(standard(parts.group(1)))) {
        changed.append(entry);
      } else if (!parts.group(2).isBlank()) {
        changed.append(commented(entry));
      }
    }
    return parse(changed.toString(), 2);
  }

  private String inBlockStyle() {
    boolean block = text.lines()
        .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
        .findFirst()
        .map(line -> Character.isLetterOrDigit(line.codePointAt(0)))
        .orElse(true);
    if (block) {
      return text;
    }
    return (values.isEmpty() ? "" : YamlWriter.write(values)) + commented(text);
  }

  private static String commented(String lines) {
    return lines.lines().map(line -> "# " + line + "\n").collect(Collectors.joining());
  }

  private static String[] entries(String text) {
    return ENTRY_START.split(text);
  }

  private static Map<String, @Nullable Object> yaml(String text) {
    Object value = YamlDocument.parse(text).value();
    if (value != null && !(value instanceof Map)) {
      throw LineFailure.at(1, "it must be lines of the form \"key: value\".");
    }
    return value == null
        ? new LinkedHashMap<>()
        : new LinkedHashMap<>(Fields.of(value, "the header").values());
  }

  private static Map<String, @Nullable Object> lenient(String entry) {
    try {
      return yaml(entry.replaceAll("(?m)^\\t", "  "));
    } catch (LineFailure e) {
      Matcher parts = ENTRY.matcher(entry);
      return parts.matches()
          ? Collections.singletonMap(parts.group(1), folded(parts.group(2)))
          : Map.of();
    }
  }

  /** To YAML, "posts to #sales" ends before the channel. Its author meant the whole sentence. */
  private static void keepHashes(
      String entry, Map<String, @Nullable Object> values, List<String> warnings) {
    Matcher parts = ENTRY.matcher(entry);
    if (!parts.matches() || !standard(parts.group(1)).equals("description")) {
      return;
    }
    String written = parts.group(2);
    if (!UNQUOTED.matcher(written).matches()) {
      return;
    }
    String whole = folded(written);
    String bare = COMMENT.matcher(" " + whole).replaceAll("").strip();
    if (bare.contains(" #") || bare.startsWith("#")) {
      values.put(parts.group(1), whole);
    } else if (!bare.isEmpty() && !bare.equals(whole) && bare.equals(values.get(parts.group(1)))) {
      warnings.add("YAML takes what follows \" # \" in the description for a comment."
          + " Put the description in quotes to keep it.");
    }
  }

  private static String folded(String lines) {
    return Phrases.oneLine(lines.replaceAll("(?dm)(?<=\\n)(?:#|[ \\t]+#[ \\t]).*", ""));
  }
}
