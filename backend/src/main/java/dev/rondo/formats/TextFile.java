package dev.rondo.formats;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.LineFailure;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a text file or request body into text, however it was saved. */
public final class TextFile {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Western text has few accented letters in a row; Cyrillic, Greek or CJK bytes have many. */
  private static final Pattern NOT_WESTERN = Pattern.compile("[^\\x00-\\x7F]{4}|\\uFFFD");

  private TextFile() {}

  public static String decode(byte[] bytes) {
    return decode(bytes, null);
  }

  /**
   * A byte-order mark wins, then the declared encoding. Unmarked bytes are read as UTF-16 or UTF-8
   * where they are that, then as Windows-1252 where they look Western, and are otherwise refused.
   */
  public static String decode(byte[] bytes, @Nullable String declared) {
    Charset known = marked(bytes);
    if (known == null && declared != null) {
      known = named(declared);
    }
    Charset charset = known == null ? unmarked(bytes) : known;
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      String western = new String(bytes, WESTERN);
      if (known == null
          && charset.equals(UTF_8)
          && !NOT_WESTERN.matcher(western).find()
          && !hasUtf8(bytes)) {
        return western;
      }
      String damaged = new String(bytes, charset);
      long line = 1
          + damaged
              .chars()
              .limit(Math.max(0, damaged.indexOf('\uFFFD')))
              .filter(c -> c == '\n')
              .count();
      throw LineFailure.at(
          (int) line, "this text is not valid %s. Save it as UTF-8.", charset.name());
    }
  }

  /** Damaged UTF-8 must not pass for a code page, which would garble its sound characters. */
  private static boolean hasUtf8(byte[] bytes) {
    return new String(bytes, UTF_8).chars().anyMatch(c -> c > 0x7F && c != '\uFFFD');
  }

  private static @Nullable Charset marked(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    return start.startsWith("efbbbf") ? UTF_8 : null;
  }

  private static Charset unmarked(byte[] bytes) {
    if (bytes.length < 2 || (bytes[0] == 0) == (bytes[1] == 0)) {
      return UTF_8;
    }
    return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw badInput("\"%s\" is not a known character encoding. Send UTF-8.", name);
    }
  }
}
