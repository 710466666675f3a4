package dev.rondo.markup;

import java.util.regex.Pattern;

/** Text for a header of a mail or a request. */
public final class HeaderEncoding {
  private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

  private HeaderEncoding() {}

  /** Line breaks and other control characters become a space, so no header can be added. */
  public static String oneLine(String text) {
    return BREAKS.matcher(text).replaceAll(" ").strip();
  }
}
