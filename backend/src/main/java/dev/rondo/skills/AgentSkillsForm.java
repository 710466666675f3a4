package dev.rondo.skills;

import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.formats.YamlWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A skill as the Agent Skills specification has it: a lower-case name, six keys at most, and only
 * text in the metadata. A header that must change for that travels along in the metadata, so that
 * importing the export gives back the text that was written.
 */
final class AgentSkillsForm {
  private static final String ORIGINAL = "rondo-header";
  private static final String METADATA = "metadata";
  private static final Set<String> KEYS =
      Set.of("name", "description", "license", "compatibility", "allowed-tools", METADATA);

  /**
   * The reference reader ends the header at any "---", and refuses flow style, tags and anchors.
   */
  private static final Pattern NOT_STRICT = Pattern.compile("---|(?m)(?:^|:)[ \\t]*+[\\[{&*!]");

  private AgentSkillsForm() {}

  /** @param name of the folder, which the header must repeat */
  static String export(SkillText text, String name) {
    Header header = text.header();
    Map<String, Object> standard = standard(text, name);
    if (standard.equals(header.values())
        && !NOT_STRICT.matcher(header.text()).find()
        && header.isYaml()) {
      return text.source();
    }
    Map<String, String> metadata = metadata(text);
    metadata.put(ORIGINAL, header.text());
    standard.remove(METADATA);
    StringBuilder written = new StringBuilder("---\n");
    standard.forEach((key, value) -> written.append(entry(key, value.toString())));
    written.append(METADATA + ":\n");
    metadata.forEach((key, value) -> written.append(entry(key, value).indent(2)));
    return written + "---\n" + text.below();
  }

  /** Undoes {@link #export}. Whatever was edited in the exported header since then wins. */
  static SkillText restore(SkillText text) {
    if (!(text.header().value(METADATA) instanceof Map<?, ?> found
        && found.get(ORIGINAL) instanceof String carried)) {
      return text;
    }
    SkillText original = text.withHeader(carried.endsWith("\n") ? carried : carried + "\n");
    if (original.name().isEmpty() || original.description().isEmpty()) {
      return text;
    }
    Map<String, @Nullable Object> was =
        new HashMap<>(standard(original, SkillNames.kebab(original.name().orElseThrow())));
    Map<String, @Nullable Object> wasMetadata = new HashMap<>(metadata(original));
    Map<String, @Nullable Object> now = new LinkedHashMap<>(text.header().values());
    Map<String, @Nullable Object> nowMetadata =
        new LinkedHashMap<>(Fields.of(found, METADATA).values());
    was.remove(METADATA);
    now.remove(METADATA);
    nowMetadata.remove(ORIGINAL);
    if (was.equals(now) && wasMetadata.equals(nowMetadata)) {
      return original;
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>(original.header().values());
    Map<String, @Nullable Object> metadata = new LinkedHashMap<>(
        values.get(METADATA) instanceof Map<?, ?> map
            ? Fields.of(map, METADATA).values()
            : Map.of());
    applyEdits(was, now, key -> values);
    applyEdits(wasMetadata, nowMetadata, key -> isMoved(values, key) ? values : metadata);
    if (!metadata.isEmpty() || values.get(METADATA) instanceof Map) {
      values.put(METADATA, metadata);
    }
    return text.withHeader(YamlWriter.write(values));
  }

  private static boolean isMoved(Map<String, @Nullable Object> header, String key) {
    return header.containsKey(key) && !KEYS.contains(key);
  }

  private static void applyEdits(
      Map<String, @Nullable Object> was,
      Map<String, @Nullable Object> now,
      Function<String, Map<String, @Nullable Object>> home) {
    was.keySet().stream()
        .filter(key -> !now.containsKey(key))
        .forEach(key -> home.apply(key).remove(key));
    now.forEach((key, value) -> {
      if (!Objects.equals(value, was.get(key))) {
        home.apply(key).put(key, value);
      }
    });
  }

  private static Map<String, Object> standard(SkillText text, String name) {
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("name", name);
    header.put(
        "description",
        Phrases.abridge(text.description().orElseThrow(), SkillText.MAX_DESCRIPTION));
    text.license().ifPresent(license -> header.put("license", license));
    text.compatibility()
        .map(note -> Phrases.abridge(note, SkillText.MAX_COMPATIBILITY))
        .ifPresent(note -> header.put("compatibility", note));
    if (!text.allowedTools().isEmpty()) {
      header.put("allowed-tools", String.join(" ", text.allowedTools()));
    }
    Map<String, String> metadata = metadata(text);
    if (!metadata.isEmpty()) {
      header.put(METADATA, metadata);
    }
    return header;
  }

  /** The author's metadata, then the keys that the specification lacks, such as the category. */
  private static Map<String, String> metadata(SkillText text) {
    Map<String, String> metadata = new LinkedHashMap<>();
    if (text.header().value(METADATA) instanceof Map<?, ?> written) {
      written.forEach((key, value) -> metadata.put(key.toString(), flat(value)));
    }
    text.header().values().forEach((key, value) -> {
      if (Header.standard(key).equals("category")) {
        metadata.put("category", text.category());
      } else if (!KEYS.contains(Header.standard(key))) {
        metadata.putIfAbsent(key, flat(value));
      }
    });
    metadata.keySet().removeIf(key -> key.equals(ORIGINAL) || !key.matches("\\w[\\w .-]{0,99}"));
    return metadata;
  }

  private static String flat(@Nullable Object value) {
    return value instanceof String text ? text : Json.write(value);
  }

  private static String entry(String key, String value) {
    String plain = YamlWriter.write(Map.of(key, value));
    return plain.contains("---") ? quoted(key) + ": " + quoted(value) + "\n" : plain;
  }

  private static String quoted(String text) {
    return Pattern.compile("(?<=-)-|[\\p{C}\\p{Zl}\\p{Zp}]")
        .matcher(Json.write(text))
        .replaceAll(found -> "\\\\U%08X".formatted(found.group().codePointAt(0)));
  }
}
