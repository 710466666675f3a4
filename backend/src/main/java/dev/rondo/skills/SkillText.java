package dev.rondo.skills;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.errors.LineFailure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A skill's Markdown, split into header and body.
 *
 * @param source the whole text, with line feeds for line ends
 * @param below what follows the header's closing fence
 */
record SkillText(String source, Header header, String below) {
  static final int MAX_CHARACTERS = 200_000;
  static final int MAX_LINES = 5_000;
  static final int MAX_HEADER_CHARACTERS = 20_000;
  static final int MAX_DESCRIPTION = 1024;
  static final int MAX_COMPATIBILITY = 500;
  static final String DEFAULT_CATEGORY = "General";

  /** Past this, text in the name field is no name at all. */
  private static final int LONGEST_NAME = 200;

  private static final Pattern OPENING = Pattern.compile("\\s*+-{3,}+[ \\t\\u00A0]*+\\n");
  private static final Pattern CLOSING =
      Pattern.compile("(?dm)^(?:-{3,}+|\\.{3})[ \\t\\u00A0]*+(?:\\n|\\z)");
  private static final Pattern FIELD =
      Pattern.compile("(?i)[ \\t{]*+[\"']?(?:name|description|category)[\"']?[ \\t]*+:");
  private static final Pattern KEY = Pattern.compile("[ \\t{]*+[\"']?[\\w-]++[\"']?[ \\t]*+:");
  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)\\W*(?:todo|tbd|fixme|n/a|none|untitled|description|purpose)\\W*");

  static SkillText parse(String written) {
    String source = written.replaceFirst("^\uFEFF+", "").replaceAll("\r{0,2}\n|\r", "\n");
    Matcher opening = OPENING.matcher(source);
    if (!opening.lookingAt()) {
      return new SkillText(source, Header.EMPTY, source);
    }
    int firstLine = (int) opening.group().lines().count() + 1;
    Matcher closing = CLOSING.matcher(source);
    if (!closing.find(opening.end())) {
      if (FIELD.matcher(source.substring(opening.end())).lookingAt()) {
        throw LineFailure.at(
            firstLine - 1, "the header that starts here never ends. Add a line of --- after it.");
      }
      return new SkillText(source, Header.EMPTY, source);
    }
    String between = source.substring(opening.end(), closing.start());
    String below = source.substring(closing.end());
    return isHeader(between)
        ? new SkillText(fenced(between) + below, Header.parse(between, firstLine), below)
        : new SkillText(source, Header.EMPTY, source);
  }

  /** A text may also open with a section between two rules. */
  private static boolean isHeader(String between) {
    return between.isBlank()
        || between.lines().anyMatch(line -> FIELD.matcher(line).lookingAt())
        || between
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .findFirst()
            .filter(line -> KEY.matcher(line).lookingAt())
            .isPresent();
  }

  SkillText withHeader(String text) {
    String gap = source.equals(below) && !below.startsWith("\n") ? "\n" : "";
    return parse(fenced(text) + gap + below);
  }

  private static String fenced(String header) {
    return "---\n" + header + "---\n";
  }

  SkillText with(Map<String, String> fields) {
    return withHeader(header.with(fields).text());
  }

  void requireStorable() {
    if (source.isBlank()) {
      throw badInput("the skill is empty. Write the steps that an agent should follow.");
    }
    requireWithinLimits();
  }

  void requireWithinLimits() {
    if (source.length() > MAX_CHARACTERS || source.lines().count() > MAX_LINES) {
      throw tooLarge(
          "a skill may have %,d characters and %,d lines. Split this one, or move reference"
              + " material into files beside its SKILL.md.",
          MAX_CHARACTERS, MAX_LINES);
    }
    if (header.text().length() > MAX_HEADER_CHARACTERS) {
      throw tooLarge(
          "the header is longer than %,d characters. Move the detail below it.",
          MAX_HEADER_CHARACTERS);
    }
  }

  /** The playbook, from its first line that is not blank. */
  String body() {
    int start = below.length() - below.stripLeading().length();
    return below.substring(below.lastIndexOf('\n', start) + 1);
  }

  /** Empty when the header has none that is of use. */
  Optional<String> name() {
    return text(header.value("name"))
        .map(Phrases::oneLine)
        .filter(name -> name.length() <= LONGEST_NAME && !name.startsWith("#"))
        .filter(name -> !SkillNames.key(name).isEmpty() && SkillNames.key(name).length() <= 600);
  }

  /** Empty when the header has none that tells an agent anything: a heading does not. */
  Optional<String> description() {
    return text(header.value("description")).filter(SkillText::isDescription);
  }

  static boolean isDescription(String text) {
    return !text.matches("#++[ \\t][^\\n]*+|##[^\\n]*+")
        && text.codePoints().anyMatch(Character::isLetter)
        && !PLACEHOLDER.matcher(text).matches();
  }

  String category() {
    return text(header.value("category"))
        .or(() -> header.value("metadata") instanceof Map<?, ?> metadata
            ? text(metadata.get("category"))
            : Optional.empty())
        .map(Phrases::oneLine)
        .orElse(DEFAULT_CATEGORY);
  }

  /** A pattern such as {@code Bash(git add:*)} is one tool. */
  List<String> allowedTools() {
    return Pattern.compile("[^\\s,(]++(?:\\([^()]*+\\))?")
        .matcher(text(header.value("allowed-tools")).orElse(""))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  Optional<String> license() {
    return text(header.value("license"));
  }

  Optional<String> compatibility() {
    return text(header.value("compatibility"));
  }

  /** What its author may want to mend. None of it stops a save. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(header.warnings());
    if (name().filter(name -> name.contains(" ")).isPresent()) {
      warnings.add("The name has spaces. Write it as %s."
          .formatted(SkillNames.pascal(name().orElseThrow())));
    }
    warnIfLong(warnings, "name", name(), SkillNames.MAX_LENGTH);
    warnIfLong(warnings, "description", description(), MAX_DESCRIPTION);
    warnIfLong(warnings, "compatibility note", compatibility(), MAX_COMPATIBILITY);
    if (below.isBlank() && !source.isBlank()) {
      warnings.add("There are no steps below the header, so an agent has nothing to follow.");
    }
    return List.copyOf(warnings);
  }

  private static void warnIfLong(
      List<String> warnings, String field, Optional<String> text, int limit) {
    text.map(Phrases::length)
        .filter(length -> length > limit)
        .ifPresent(length ->
            warnings.add("The %s has %,d characters, and other tools accept %,d. Shorten it."
                .formatted(field, length, limit)));
  }

  /** Any value as text, since YAML reads some sentences as lists or maps. */
  static Optional<String> text(@Nullable Object value) {
    String text = switch (value) {
      case null -> "";
      case List<?> list ->
        list.stream().flatMap(item -> text(item).stream()).collect(Collectors.joining(", "));
      case Map<?, ?> map ->
        map.entrySet().stream()
            .map(entry ->
                entry.getKey() + text(entry.getValue()).map(": "::concat).orElse(""))
            .collect(Collectors.joining(", "));
      case BigDecimal number -> number.toPlainString();
      default -> value.toString();
    };
    return Optional.of(text.strip())
        .filter(stripped -> !Phrases.oneLine(stripped).isEmpty());
  }
}
