package dev.rondo.markup;

import dev.rondo.values.Fragment;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Slack's mrkdwn. It has escapes for {@code & < >} only, so any other sign in a value that could
 * format text is set between soft hyphens, which are invisible and keep it from pairing.
 */
final class SlackNotation implements Notation {
  private static final String GUARD = "\u00AD";

  /** A sign is harmless within a word and between spaces. A backtick never is. */
  private static final Pattern ACTIVE_SIGN = Pattern.compile(
      "`|(?!(?<=[\\p{L}\\p{N}]).[\\p{L}\\p{N}]|(?<= ). )[*_~]|(?m:^ *&gt;)|@(?=here|channel|everyone)");

  private final Mask mask;

  SlackNotation(Mask mask) {
    this.mask = mask;
  }

  @Override
  public String text(Fragment fragment) {
    if (fragment instanceof Fragment.Authored) {
      return HtmlWriter.escape(fragment.text());
    }
    if (fragment instanceof Fragment.Data data && data.value() instanceof Bracket bracket) {
      Optional<String> mention = bracket.mention(mask);
      if (mention.isPresent()) {
        return bracket(mention.get(), mask.plain(bracket.label()));
      }
    }
    return literal(fragment.text());
  }

  /** Slack's signs hold for one line, and only when they touch the text. */
  @Override
  public String emphasis(char sign, String text) {
    return Arrays.stream(text.split("\n", -1))
        .map(line -> {
          String core = line.strip();
          int start = line.length() - line.stripLeading().length();
          return core.isEmpty()
              ? line
              : line.substring(0, start)
                  + sign
                  + core
                  + sign
                  + line.substring(start + core.length());
        })
        .collect(Collectors.joining("\n"));
  }

  @Override
  public String link(String address, String label) {
    return bracket(address, address.equals(label) ? "" : label);
  }

  @Override
  public Optional<String> code(String code) {
    if (code.contains("`") || code.contains("\n")) {
      return Optional.empty();
    }
    return Optional.of(code.isBlank() ? code : "`" + HtmlWriter.escape(code) + "`");
  }

  /** A code block cannot be indented. */
  @Override
  public Line indent(String prefix, Line line) {
    return line.code() ? line : new Line(prefix + line.text(), false);
  }

  @Override
  public String bullet() {
    return "• ";
  }

  /** A line of a code block, which cannot end the block. */
  static String codeLine(String line) {
    return HtmlWriter.escape(line).replaceAll("`(?=`)", "`" + GUARD);
  }

  private static String literal(String text) {
    return ACTIVE_SIGN
        .matcher(HtmlWriter.escape(Outline.withUnixLines(text)))
        .replaceAll(GUARD + "$0" + GUARD);
  }

  private static String bracket(String target, String label) {
    return "<" + HtmlWriter.escape(target)
        + (label.isBlank() ? "" : "|" + literal(label).replace('\n', ' ')) + ">";
  }
}
