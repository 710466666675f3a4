package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits text as Python does. A null separator is any run of white space; a negative limit is none.
 */
final class Splitting {
  private Splitting() {}

  static List<String> split(String text, @Nullable String separator, long limit) {
    List<String> pieces = new ArrayList<>();
    if (separator == null) {
      int start = Characters.skip(text, 0, Characters::isSpace);
      while (start < text.length()) {
        int end = pieces.size() == limit
            ? text.length()
            : Characters.skip(text, start, c -> !Characters.isSpace(c));
        add(pieces, text, start, end);
        start = Characters.skip(text, end, Characters::isSpace);
      }
      return pieces;
    }
    int start = 0;
    for (int at = Characters.find(text, separator, 0);
        at >= 0 && pieces.size() != limit;
        at = Characters.find(text, separator, start)) {
      add(pieces, text, start, at);
      start = at + separator.length();
    }
    add(pieces, text, start, text.length());
    return pieces;
  }

  static List<String> splitFromEnd(String text, @Nullable String separator, long limit) {
    List<String> pieces =
        split(reverse(text), separator == null ? null : reverse(separator), limit);
    pieces.replaceAll(Splitting::reverse);
    return pieces.reversed();
  }

  static List<String> lines(String text, boolean keepEnds) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = lineEnd(text, start);
      int next = nextLine(text, end);
      add(lines, text, start, keepEnds ? next : end);
      start = next;
    }
    return lines;
  }

  static int lineEnd(String text, int start) {
    return Characters.skip(text, start, c -> !Characters.isLineBreak(c));
  }

  static int nextLine(String text, int lineEnd) {
    return Math.min(text.length(), lineEnd + (text.startsWith("\r\n", lineEnd) ? 2 : 1));
  }

  private static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  private static void add(List<String> pieces, String text, int start, int end) {
    Budget.memory(Budget.OBJECT + 2L * (end - start));
    pieces.add(text.substring(start, end));
  }
}
