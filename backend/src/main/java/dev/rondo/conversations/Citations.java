package dev.rondo.conversations;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the figures in an answer that nothing the agent was shown bears out. */
final class Citations {
  private static final String DIGITS =
      "(?:\\d{1,3}(?:,\\d{3}){1,8}(?!\\d)|\\d{1,30})(?:\\.\\d{1,30})?";
  private static final Pattern FIGURE = Pattern.compile(
      "(?<![\\w.#])(?<currency>[$€£¥] ?)?(?<digits>" + DIGITS + ")"
          + "(?:(?<percent> ?(?:%|percent\\b|pp\\b))|(?<scale>[kKMBT]\\b|m\\b|bn\\b| (?:thousand|million|billion|trillion)\\b))?(?!\\w|\\.\\d)");
  private static final Pattern PLAIN =
      Pattern.compile("\\d{1,30}(?:\\.\\d{1,30})?(?:[eE][-+]?\\d{1,2}(?!\\d))?");
  private static final String MONTH =
      "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\b";

  /** Code, links, dates, times and list markers hold digits but claim nothing. */
  private static final Pattern NO_CLAIM = Pattern.compile(
      "(?s)```.*?```|https?://\\S+|\\]\\([^)\\s]*\\)|\\d{4}-\\d\\d(?:-\\d\\d)?|\\d\\d?/\\d\\d?/\\d{2,4}"
          + "|\\d\\d?:\\d\\d(?::\\d\\d)?|\\b" + MONTH
          + "\\.? \\d\\d?(?:[-–]\\d\\d?)?(?![\\d%]|[.,]\\d)|(?<![\\d$.,])\\d\\d?(?:[-–]\\d\\d?)? "
          + MONTH + "|(?m:^ *\\d+[.)] )");

  /** Counts this small, such as "3 regions", are the agent's own counting. */
  private static final int FREE_COUNT = 10;

  private final TreeSet<BigDecimal> known = new TreeSet<>();

  /** Takes in a text that figures may be cited from. Signs are ignored: "down 14%" cites -0.14. */
  void learn(String source) {
    PLAIN.matcher(source).results().forEach(number -> known.add(new BigDecimal(number.group())));
    Matcher figure = FIGURE.matcher(source);
    while (figure.find()) {
      known.add(digits(figure).scaleByPowerOfTen(power(figure)));
    }
  }

  /** The figures, as written, that no known number rounds to. */
  List<String> unsupported(String answer) {
    Set<String> unsupported = new LinkedHashSet<>();
    Matcher figure = FIGURE.matcher(NO_CLAIM.matcher(answer).replaceAll(" "));
    while (figure.find()) {
      BigDecimal digits = digits(figure);
      boolean bare = figure.group().matches("\\d+");
      if (bare
          && (digits.compareTo(BigDecimal.valueOf(FREE_COUNT)) <= 0
              || figure.group().matches("(19|20)\\d\\d"))) {
        continue;
      }
      boolean supported = isKnown(digits, power(figure))
          || (figure.group("percent") != null && isKnown(digits, -2));
      if (!supported) {
        unsupported.add(figure.group());
      }
    }
    return List.copyOf(unsupported);
  }

  /**
   * A figure is as exact as its last digit; a round one such as 2,400,000 as its last two that are
   * not zeros.
   */
  private boolean isKnown(BigDecimal digits, int power) {
    int zeros = digits.scale() > 0 || digits.precision() < 4
        ? 0
        : Math.min(-digits.stripTrailingZeros().scale(), digits.precision() - 2);
    BigDecimal slack = new BigDecimal("0.5").scaleByPowerOfTen(power + zeros - digits.scale());
    BigDecimal cited = digits.scaleByPowerOfTen(power);
    BigDecimal nearest = known.ceiling(cited.subtract(slack));
    return nearest != null && nearest.compareTo(cited.add(slack)) <= 0;
  }

  private static BigDecimal digits(Matcher figure) {
    return new BigDecimal(figure.group("digits").replace(",", ""));
  }

  private static int power(Matcher figure) {
    return switch (Objects.toString(figure.group("scale"), "").strip().toLowerCase(Locale.ROOT)) {
      case "k", "thousand" -> 3;
      case "m", "million" -> 6;
      case "b", "bn", "billion" -> 9;
      case "t", "trillion" -> 12;
      default -> 0;
    };
  }
}
