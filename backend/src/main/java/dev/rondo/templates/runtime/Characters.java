package dev.rondo.templates.runtime;

import java.util.function.IntPredicate;

/** Text as Python sees it: counted in code points, with its idea of white space. */
public final class Characters {
  private static final int SHORT_NEEDLE = 16;

  private Characters() {}

  public static int count(String text) {
    return text.codePointCount(0, text.length());
  }

  /** The first so many code points. */
  public static String head(String text, long count) {
    return count >= count(text) ? text : text.substring(0, text.offsetByCodePoints(0, (int) count));
  }

  public static boolean isSpace(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85;
  }

  public static boolean isAlphanumeric(int c) {
    return Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.LETTER_NUMBER
        || Character.getType(c) == Character.OTHER_NUMBER;
  }

  public static boolean isWord(int c) {
    return c == '_' || isAlphanumeric(c);
  }

  public static boolean isLineBreak(int c) {
    return (c >= '\n' && c <= '\r')
        || (c >= 0x1c && c <= 0x1e)
        || c == 0x85
        || c == 0x2028
        || c == 0x2029;
  }

  public static boolean isPrintable(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.UNASSIGNED,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR -> false;
      case Character.SPACE_SEPARATOR -> c == ' ';
      default -> true;
    };
  }

  /** The position of the first character at or after a position that is not of a kind. */
  public static int skip(String text, int from, IntPredicate kind) {
    int at = from;
    while (at < text.length() && kind.test(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at;
  }

  /** The position after the last character before a position that is not of a kind. */
  public static int skipBack(String text, int from, IntPredicate kind) {
    int at = from;
    while (at > 0 && kind.test(text.codePointBefore(at))) {
      at -= Character.charCount(text.codePointBefore(at));
    }
    return at;
  }

  public static String strip(String text) {
    int start = skip(text, 0, Characters::isSpace);
    return text.substring(
        start, Math.max(start, skipBack(text, text.length(), Characters::isSpace)));
  }

  /** Like {@code indexOf}, but a search that turns quadratic meets the time limit. */
  public static int find(String text, String needle, int from) {
    if (needle.length() <= SHORT_NEEDLE) {
      return text.indexOf(needle, from);
    }
    String start = needle.substring(0, SHORT_NEEDLE);
    int at = text.indexOf(start, from);
    while (at >= 0 && !text.startsWith(needle, at)) {
      Budget.work(needle.length());
      at = text.indexOf(start, at + 1);
    }
    return at;
  }

  /** The last place at or before a position where the needle starts, or -1. */
  public static int findLast(String text, String needle, int from) {
    int at = Math.min(from, text.length() - needle.length());
    while (at >= 0 && !text.startsWith(needle, at)) {
      Budget.work(needle.length());
      at--;
    }
    return Math.max(at, -1);
  }

  public static String repeat(String text, long times) {
    if (times <= 0 || text.isEmpty()) {
      return "";
    }
    Budget.text(Math.min(times, Integer.MAX_VALUE) * text.length());
    return text.repeat((int) times);
  }

  /** Orders by code point, where Java orders by UTF-16 unit. */
  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
