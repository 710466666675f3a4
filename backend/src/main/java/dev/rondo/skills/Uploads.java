package dev.rondo.skills;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.TextFile;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Tells text from the other things that people upload. */
final class Uploads {
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x19\\x1C-\\x1F]");

  private Uploads() {}

  static String text(byte[] bytes) {
    return text(bytes, () -> TextFile.decode(bytes));
  }

  /** @param decoder reads the bytes in their encoding */
  static String text(byte[] bytes, Supplier<String> decoder) {
    String start = new String(bytes, 0, Math.min(bytes.length, 512), StandardCharsets.ISO_8859_1);
    if (start.startsWith("%PDF-") || start.startsWith("{\\rtf")) {
      throw notText();
    }
    String text;
    try {
      text = decoder.get();
    } catch (LineFailure e) {
      throw CONTROL.matcher(start).find() ? notText() : e;
    }
    if (text.contains("\0")) {
      throw notText();
    }
    return text;
  }

  private static Failure notText() {
    return badInput("it is not plain text. A skill is Markdown, and keeps only text files.");
  }
}
