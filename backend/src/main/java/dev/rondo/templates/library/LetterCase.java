package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Changes and tests of upper and lower case. */
final class LetterCase {
  /** The JDK takes quadratic time over letters that grow or depend on their neighbours. */
  private static final int STRETCH = 256;

  private LetterCase() {}

  static String upper(String text) {
    return inStretches(text, part -> part.toUpperCase(Locale.ROOT));
  }

  static String lower(String text) {
    return inStretches(text, part -> part.toLowerCase(Locale.ROOT));
  }

  static String capitalize(String text) {
    if (text.isEmpty()) {
      return text;
    }
    String first = Character.toString(text.codePointAt(0));
    String upper = upper(first);
    String title = Characters.count(upper) == 1
        ? Character.toString(Character.toTitleCase(text.codePointAt(0)))
        : upper.charAt(0) + lower(upper.substring(1));
    return title + lower(text).substring(lower(first).length());
  }

  /** The method: every run of letters is a word, so o'neil becomes O'Neil. */
  static String title(String text) {
    return words(text, LetterCase::isCased, LetterCase::capitalize);
  }

  /** The filter: only space, hyphens and opening brackets divide words. */
  static String titleWords(String text) {
    return words(text, c -> !Characters.isSpace(c) && "-({[<".indexOf(c) < 0, word -> {
      String first = Characters.head(word, 1);
      return upper(first) + lower(word.substring(first.length()));
    });
  }

  static String swap(String text) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int c = text.codePointAt(at);
      boolean finalSigma = c == 'Σ'
          && at > 0
          && isCased(text.charAt(at - 1))
          && (at + 1 == text.length() || !isCased(text.charAt(at + 1)));
      String letter = Character.toString(c);
      out.append(finalSigma ? "ς" : Character.isUpperCase(c) ? lower(letter) : upper(letter));
    }
    return out.toString();
  }

  static boolean isLower(String text) {
    return hasCase(text)
        && text.codePoints().filter(LetterCase::isCased).allMatch(Character::isLowerCase);
  }

  static boolean isUpper(String text) {
    return hasCase(text)
        && text.codePoints().filter(LetterCase::isCased).allMatch(Character::isUpperCase);
  }

  static boolean isTitle(String text) {
    return hasCase(text) && title(text).equals(text);
  }

  private static boolean hasCase(String text) {
    return text.codePoints().anyMatch(LetterCase::isCased);
  }

  private static boolean isCased(int c) {
    return Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c);
  }

  private static String words(String text, IntPredicate inWord, UnaryOperator<String> change) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      int start = Characters.skip(text, at, inWord.negate());
      int end = Characters.skip(text, start, inWord);
      out.append(text, at, start)
          .append(start == end ? "" : change.apply(text.substring(start, end)));
      at = end;
    }
    return out.toString();
  }

  private static String inStretches(String text, UnaryOperator<String> change) {
    if (text.length() <= STRETCH) {
      return change.apply(text);
    }
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      int end = Math.min(at + STRETCH, text.length());
      int limit = Math.min(end + STRETCH, text.length());
      while (end < text.length()
          && ((end < limit && text.charAt(end) > ' ')
              || Character.isLowSurrogate(text.charAt(end)))) {
        end++;
      }
      out.append(change.apply(text.substring(at, end)));
      Budget.checkLength(out.length());
      Budget.work(STRETCH);
      at = end;
    }
    return out.toString();
  }
}
