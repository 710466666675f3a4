package dev.rondo.integrations.models;

import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** Amounts of US dollars, in settings and in messages. */
public final class Dollars {
  private static final BigDecimal MOST = BigDecimal.valueOf(1_000_000_000);
  private static final int MOST_DECIMALS = 20;

  private Dollars() {}

  /** An amount from 0 to a billion, written as a number or as text. */
  public static Optional<BigDecimal> read(Fields fields, String key) {
    return Optional.ofNullable(fields.value(key)).map(value -> {
      String text = value.toString().strip();
      if (Numbers.isNumber(text)) {
        BigDecimal amount = new BigDecimal(Numbers.parse(text).toString());
        if (amount.signum() >= 0
            && amount.compareTo(MOST) <= 0
            && amount.stripTrailingZeros().scale() <= MOST_DECIMALS) {
          return amount;
        }
      }
      throw new FieldFailure(
          key, "\"%s\" must be a number of US dollars from 0 to a billion, such as 2.5.", key);
    });
  }

  /** With four decimals, or more where the amount has them. */
  public static String exact(BigDecimal amount) {
    BigDecimal plain = amount.stripTrailingZeros();
    return "$" + plain.setScale(Math.max(4, plain.scale())).toPlainString();
  }

  /** With four decimals, so that an amount over a limit never reads as equal to it. */
  public static String roundedUp(BigDecimal amount) {
    return exact(amount.setScale(4, RoundingMode.CEILING));
  }
}
