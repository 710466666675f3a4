package dev.rondo.skills;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The two dialects of a skill's name: WeeklyReport and weekly-report. */
final class SkillNames {
  static final int MAX_LENGTH = 64;

  private static final Pattern BOUNDARY = Pattern.compile(
      "[^\\p{L}\\p{M}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");

  private SkillNames() {}

  /** Equal for every way to write one name. Report 1.2 and Report 12 stay apart. */
  static String key(String name) {
    return String.join("-", words(name))
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?<!\\p{N})-|-(?!\\p{N})", "");
  }

  static String pascal(String text) {
    return shorten(words(text).stream()
        .map(word -> {
          int second = word.offsetByCodePoints(0, 1);
          return word.substring(0, second).toUpperCase(Locale.ROOT) + word.substring(second);
        })
        .collect(Collectors.joining()));
  }

  /** As the Agent Skills specification wants it. */
  static String kebab(String name) {
    String lower = Normalizer.normalize(
        String.join("-", words(name)).toLowerCase(Locale.ROOT), Normalizer.Form.NFKC);
    return hyphenated(lower.replaceAll("\\p{M}", ""), "[^\\p{L}\\p{N}]+");
  }

  static String id(String name) {
    String bare = Normalizer.normalize(kebab(name), Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    return hyphenated(bare.replace("ß", "ss"), "[^a-z0-9]+");
  }

  /** The name itself, or the first numbered form of it that is not taken. */
  static String unused(String name, String separator, Predicate<String> taken) {
    String candidate = name;
    for (int number = 2; taken.test(candidate); number++) {
      String suffix = separator + number;
      candidate = first(MAX_LENGTH - suffix.length(), name).replaceAll("-$", "") + suffix;
    }
    return candidate;
  }

  private static String hyphenated(String text, String separators) {
    String joined = shorten(text.replaceAll(separators, "-").replaceAll("^-", ""));
    return joined.isEmpty() ? "skill" : joined.replaceAll("-$", "");
  }

  private static String shorten(String name) {
    return first(MAX_LENGTH, name);
  }

  private static String first(int count, String text) {
    return text.codePointCount(0, text.length()) <= count
        ? text
        : text.substring(0, text.offsetByCodePoints(0, count));
  }

  private static List<String> words(String name) {
    String spelled = Normalizer.normalize(name, Normalizer.Form.NFKC)
        .replaceAll("(?<=\\p{L})\\+\\+", " plus plus ")
        .replaceAll("(?<=\\p{L})#", " sharp ");
    return BOUNDARY.splitAsStream(spelled).filter(word -> !word.isEmpty()).toList();
  }
}
