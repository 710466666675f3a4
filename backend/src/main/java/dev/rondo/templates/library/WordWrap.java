package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The {@code wordwrap} filter, which breaks lines where Python's {@code textwrap} does. */
final class WordWrap {
  private final int width;
  private final boolean breakLongWords;
  private final boolean breakOnHyphens;

  WordWrap(long width, boolean breakLongWords, boolean breakOnHyphens) {
    if (width <= 0) {
      throw badInput("the width of wordwrap must be at least 1.");
    }
    this.width = (int) Math.min(width, Integer.MAX_VALUE);
    this.breakLongWords = breakLongWords;
    this.breakOnHyphens = breakOnHyphens;
  }

  Object apply(String text, String lineBreak) {
    List<Object> lines = new ArrayList<>();
    for (String paragraph : Splitting.lines(text, false)) {
      List<String> wrapped = wrap(chunks(paragraph));
      lines.addAll(wrapped.isEmpty() ? List.of("") : wrapped);
    }
    return TextEdits.join(lines, lineBreak, false);
  }

  private List<String> wrap(Deque<String> chunks) {
    List<String> lines = new ArrayList<>();
    while (!chunks.isEmpty()) {
      if (!lines.isEmpty() && isBlank(chunks.getFirst())) {
        chunks.removeFirst();
      }
      List<String> line = new ArrayList<>();
      int room = width;
      while (!chunks.isEmpty() && Characters.count(chunks.getFirst()) <= room) {
        room -= Characters.count(chunks.getFirst());
        line.add(chunks.removeFirst());
      }
      if (!chunks.isEmpty()
          && Characters.count(chunks.getFirst()) > width
          && (breakLongWords || line.isEmpty())) {
        line.add(breakLongWords ? breakOff(chunks, room) : chunks.removeFirst());
      }
      if (!line.isEmpty() && isBlank(line.getLast())) {
        line.removeLast();
      }
      if (!line.isEmpty()) {
        lines.add(Budget.charged(String.join("", line)));
      }
    }
    return lines;
  }

  /** Takes the start of a word that no line can hold, up to a hyphen if there is one. */
  private String breakOff(Deque<String> chunks, int room) {
    String word = chunks.removeFirst();
    Budget.work(word.length());
    String head = Characters.head(word, room);
    int hyphen = breakOnHyphens ? head.lastIndexOf('-') : -1;
    if (hyphen > Characters.skip(head, 0, c -> c == '-')) {
      head = head.substring(0, hyphen + 1);
    }
    chunks.addFirst(word.substring(head.length()));
    return head;
  }

  private Deque<String> chunks(String text) {
    Deque<String> chunks = new ArrayDeque<>();
    int start = 0;
    while (start < text.length()) {
      int end = chunkEnd(text, start);
      chunks.add(Budget.charged(text.substring(start, end)));
      start = end;
    }
    return chunks;
  }

  private int chunkEnd(String text, int start) {
    if (isGap(text.charAt(start))) {
      return Characters.skip(text, start, WordWrap::isGap);
    }
    if (breakOnHyphens && isDash(text, start)) {
      return Characters.skip(text, start, c -> c == '-');
    }
    for (int at = start + 1; at < text.length(); at++) {
      if (breakOnHyphens && joinsWords(text, at)) {
        return at + 1;
      }
      if (isGap(text.charAt(at)) || (breakOnHyphens && isDash(text, at))) {
        return at;
      }
    }
    return text.length();
  }

  /** Two or more hyphens between words. */
  private static boolean isDash(String text, int at) {
    return text.startsWith("--", at)
        && (Characters.isWord(peek(text, at - 1)) || "!\"'&.,?".indexOf(peek(text, at - 1)) >= 0)
        && Characters.isWord(peek(text, Characters.skip(text, at, c -> c == '-')));
  }

  /** A hyphen with two letters on each side, which may have a hyphen between them. */
  private static boolean joinsWords(String text, int at) {
    return text.charAt(at) == '-' && hasTwoLetters(text, at, -1) && hasTwoLetters(text, at, 1);
  }

  private static boolean hasTwoLetters(String text, int hyphen, int direction) {
    char second = peek(text, hyphen + 2 * direction);
    return isLetter(peek(text, hyphen + direction))
        && isLetter(second == '-' ? peek(text, hyphen + 3 * direction) : second);
  }

  private static char peek(String text, int at) {
    return at >= 0 && at < text.length() ? text.charAt(at) : ' ';
  }

  private static boolean isLetter(char c) {
    return Characters.isWord(c) && !Character.isDigit(c);
  }

  private static boolean isGap(int c) {
    return c == ' ' || c == '\t';
  }

  private static boolean isBlank(String chunk) {
    return Characters.skip(chunk, 0, Characters::isSpace) == chunk.length();
  }
}
