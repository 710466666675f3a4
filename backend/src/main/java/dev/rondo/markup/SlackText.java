package dev.rondo.markup;

import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An author's Markdown or mrkdwn with data in it, as the texts of Slack messages. */
public final class SlackText {
  /** The longest text that Slack advises. */
  public static final int MAX_LENGTH = 4000;

  private static final String FENCE = "```";

  /** What must not be cut: a link or mention, an entity, or a character as people see it. */
  private static final Pattern UNIT = Pattern.compile("<[^<>]*>|&(?:amp|lt|gt);|\\X");

  private static final Pattern SPAN =
      Pattern.compile("([*_~`])(?<![\\p{L}\\p{N}\\u00AD].)\\S.{0,500}?\\1(?<![ \\u00AD].)");

  private final int limit;
  private final List<String> parts = new ArrayList<>();
  private final StringBuilder part = new StringBuilder();
  private boolean inCode;

  private SlackText(int limit) {
    this.limit = limit;
  }

  /**
   * The mrkdwn, in as many parts as its length needs; none if it is blank. Post each with
   * {@code parse=none}, or Slack makes links of addresses in values.
   */
  public static List<String> parts(Rendered rendered) {
    return parts(rendered, MAX_LENGTH);
  }

  static List<String> parts(Rendered rendered, int limit) {
    return Outline.<List<String>>prepare(rendered, MarkdownParser::parseForSlack)
        .apply(outline -> parts(outline, limit));
  }

  private static List<String> parts(Outline outline, int limit) {
    SlackText text = new SlackText(limit);
    for (Line line : new Layout(outline, new SlackNotation(outline.mask())).lines()) {
      text.add(line.code() ? new Line(SlackNotation.codeLine(line.text()), true) : line);
    }
    text.finishPart();
    return text.parts;
  }

  private void add(Line line) {
    int room = line.code() ? limit - 2 * (FENCE.length() + 1) : limit;
    int from = 0;
    while (line.text().length() - from > room) {
      int end = breakPoint(line, from, from + room);
      append(line.text().substring(from, end), line.code());
      finishPart();
      from = end;
    }
    append(line.text().substring(from), line.code());
  }

  private void append(String text, boolean code) {
    String fence = code == inCode ? "" : FENCE + "\n";
    String addition = (part.isEmpty() ? "" : "\n") + fence + text;
    if (!part.isEmpty()
        && part.length() + addition.length() + (code ? FENCE.length() + 1 : 0) > limit) {
      finishPart();
      append(text, code);
    } else {
      part.append(addition);
      inCode = code;
    }
  }

  private void finishPart() {
    String text = part + (inCode ? "\n" + FENCE : "");
    if (!text.isBlank()) {
      parts.add(text);
    }
    part.setLength(0);
    inCode = false;
  }

  /**
   * After the last space that fits and is not within bold or the like; else after the last unit.
   */
  private int breakPoint(Line line, int from, int latest) {
    int afterUnit = from;
    int afterSpace = from;
    Matcher unit = UNIT.matcher(line.text()).region(from, line.text().length());
    Matcher span = SPAN.matcher(line.text()).useTransparentBounds(true);
    int spanEnd = from;
    while (unit.find() && unit.end() <= latest) {
      afterUnit = unit.end();
      if (!line.code()
          && unit.start() >= spanEnd
          && span.region(unit.start(), line.text().length()).lookingAt()) {
        spanEnd = span.end();
      }
      if (unit.group().equals(" ") && afterUnit > spanEnd) {
        afterSpace = afterUnit;
      }
    }
    if (afterUnit == from) {
      throw tooLarge(
          "a link is longer than the %,d characters of a Slack message. Shorten it.", limit);
    }
    return afterSpace > from ? afterSpace : afterUnit;
  }
}
