package dev.rondo.markup;

import dev.rondo.values.Fragment;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Slack's notation for a link or a mention, such as {@code <url|label>} or {@code <!here>}, as the
 * author wrote it. It is hidden like a value, because Markdown would take it for HTML.
 *
 * @param target masked text
 * @param label masked text, empty when there is none
 */
record Bracket(String target, String label) {
  private static final Pattern BRACKET = Pattern.compile(
      "(?<!\\]\\(|\\]: )<((?:[@#0]|![a-z0]|https?://|mailto:)[^<>|\\n]*)(?:\\|([^<>\\n]*))?>");
  private static final Pattern MENTION =
      Pattern.compile("[@#][\\w.-]+|!(here|channel|everyone|subteam\\^\\w+|date\\^.+)");
  private static final Pattern NAME = Pattern.compile("[\\w.-]+");

  /** Hides each bracket in masked text. Where it has no meaning, it prints as it was written. */
  static String hideAll(String masked, Mask mask) {
    return BRACKET.matcher(masked).replaceAll(found -> {
      String target = found.group(1);
      if (target.startsWith("0") && mask.reveal(target).getFirst() instanceof Fragment.Authored) {
        return Matcher.quoteReplacement(found.group());
      }
      Bracket bracket = new Bracket(target, Objects.requireNonNullElse(found.group(2), ""));
      return mask.hide(new Fragment.Data(bracket, mask.plain(found.group()), 0));
    });
  }

  /** Whom it mentions. The sign in front is the author's, and a value supplies one name at most. */
  Optional<String> mention(Mask mask) {
    List<Fragment> parts = mask.reveal(target);
    boolean authored = parts.getFirst() instanceof Fragment.Authored
        && parts.stream()
            .allMatch(part ->
                part instanceof Fragment.Authored || NAME.matcher(part.text()).matches());
    return Optional.of(mask.plain(target))
        .filter(name -> authored && MENTION.matcher(name).matches());
  }
}
