package dev.rondo.formats;

import static dev.rondo.errors.Failure.tooLarge;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Reads numbers from text without losing a digit. */
public final class Numbers {
  private static final int MAX_DIGITS = 1000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");

  private Numbers() {}

  public static boolean isNumber(String text) {
    return text.length() <= MAX_DIGITS && NUMBER.matcher(text).matches();
  }

  /** A Long, BigInteger or BigDecimal, for text that {@link #isNumber} accepts. */
  public static Number parse(String text) {
    if (WHOLE.matcher(text).matches()) {
      return whole(new BigInteger(text));
    }
    try {
      BigDecimal decimal = new BigDecimal(text);
      if (Math.abs((long) decimal.scale()) <= MAX_DIGITS) {
        return decimal;
      }
    } catch (NumberFormatException exponentOverflow) {
      // Refused below, like any other exponent that is too large.
    }
    throw tooLarge("the number %s would have more than %d digits.", text, MAX_DIGITS);
  }

  /** The value that stands for a whole number: a Long where it fits. */
  public static Number whole(BigInteger number) {
    return number.bitLength() < Long.SIZE ? (Number) number.longValue() : number;
  }
}
