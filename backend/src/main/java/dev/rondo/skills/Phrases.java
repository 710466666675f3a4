package dev.rondo.skills;

/** Fits free text into a header field or a line of the index. */
final class Phrases {
  private static final String TERMINAL_COLOUR = "\\e\\[[0-9;]*+m";

  private Phrases() {}

  static String oneLine(String text) {
    return text.replaceAll(TERMINAL_COLOUR, "")
        .replaceAll("[\\p{Z}\\p{Cc}]+", " ")
        .strip();
  }

  static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** At most so many characters, the last of them an ellipsis when some are left out. */
  static String abridge(String text, int limit) {
    if (length(text) <= limit) {
      return text;
    }
    String start = text.substring(0, text.offsetByCodePoints(0, limit - 1));
    int space = start.lastIndexOf(' ');
    return (space > limit / 2 ? start.substring(0, space) : start) + "…";
  }
}
