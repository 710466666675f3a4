package dev.rondo.skills;

import dev.rondo.formats.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The part of an agent's system prompt that lists its skills. */
public final class SkillIndex {
  private static final int MAX_HINT = 200;

  private SkillIndex() {}

  /**
   * Each skill takes one line and its text stands in quotes, so none can pose as another entry.
   *
   * @return empty when there are no skills
   */
  public static String describe(List<SkillSummary> skills) {
    if (skills.isEmpty()) {
      return "";
    }
    Map<String, List<SkillSummary>> categories = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    skills.stream()
        .sorted(Comparator.comparing(SkillSummary::name, String.CASE_INSENSITIVE_ORDER))
        .forEach(skill -> categories
            .computeIfAbsent(skill.category(), key -> new ArrayList<>())
            .add(skill));
    StringBuilder index = new StringBuilder("""
        # Skills

        A skill is your team's playbook for a task. Only this index is loaded. When a request \
        matches a description, or names a skill, call read_skill with the name before anything \
        else, then work through its steps.
        """);
    categories.forEach((category, members) -> {
      index.append("\n## ").append(fit(category, SkillNames.MAX_LENGTH)).append('\n');
      members.forEach(skill -> index.append(line(skill)));
    });
    return index.toString();
  }

  private static String line(SkillSummary skill) {
    List<String> hints = new ArrayList<>();
    if (!skill.allowedTools().isEmpty()) {
      hints.add("suggested tools: " + quote(String.join(" ", skill.allowedTools()), MAX_HINT));
    }
    if (skill.license() != null) {
      hints.add("license: " + quote(skill.license(), MAX_HINT));
    }
    if (skill.compatibility() != null) {
      hints.add("compatibility: " + quote(skill.compatibility(), SkillText.MAX_COMPATIBILITY));
    }
    String name = skill.name().matches("[\\p{L}\\p{N}_-]+")
        ? skill.name()
        : Json.write(Phrases.oneLine(skill.name()));
    return "- %s: %s%s\n"
        .formatted(
            name,
            quote(skill.description(), SkillText.MAX_DESCRIPTION),
            hints.isEmpty() ? "" : " (" + String.join("; ", hints) + ")");
  }

  private static String quote(String text, int limit) {
    return Json.write(fit(text, limit));
  }

  private static String fit(String text, int limit) {
    return Phrases.abridge(Phrases.oneLine(text), limit);
  }
}
