package dev.rondo.tables;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that a value takes, so that rows can be bounded in bytes as well as number.
 */
public final class Footprint {
  private static final int REFERENCE = 4;

  private Footprint() {}

  public static long of(@Nullable Object value) {
    return switch (value) {
      case null -> 0;
      case Boolean shared -> 0;
      case String text -> 44L + (long) text.length() * bytesPerCharacter(text);
      case BigDecimal number -> number.precision() <= 18 ? 40 : 96 + number.precision();
      case BigInteger number -> 56 + number.bitLength() / Byte.SIZE;
      case LocalDateTime time -> 72;
      case ZonedDateTime time -> 120;
      case List<?> list -> {
        long bytes = 48;
        for (Object item : list) {
          bytes += REFERENCE + of(item);
        }
        yield bytes;
      }
      case Map<?, ?> map -> {
        long bytes = 136;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          bytes += 48 + of(entry.getKey()) + of(entry.getValue());
        }
        yield bytes;
      }
      default -> 24;
    };
  }

  private static int bytesPerCharacter(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return 2;
      }
    }
    return 1;
  }
}
