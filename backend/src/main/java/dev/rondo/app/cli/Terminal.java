package dev.rondo.app.cli;

import java.io.PrintWriter;
import java.util.regex.Pattern;

/**
 * Standard output and error. Control characters are spelled out, so data cannot act on a screen.
 */
record Terminal(PrintWriter out, PrintWriter err) {
  /** All controls but tab and newline, and the characters that reorder or break a line. */
  private static final Pattern ACTIVE =
      Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069&&[^\\t\\n]]");

  void say(String text) {
    out.println(harmless(text));
  }

  /** A remark that is no result. */
  void note(String text) {
    err.println(harmless(text));
  }

  void complain(String text) {
    note("rondo: " + text);
  }

  static String harmless(String text) {
    return ACTIVE
        .matcher(text.replace("\r\n", "\n"))
        .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
  }

  static String oneLine(String text) {
    return harmless(text).replace("\n", "\\n").replace("\t", "\\t");
  }
}
