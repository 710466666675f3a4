package dev.rondo.markup;

import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Markdown that a model wrote. It is data, yet should keep its shape in a mail or a Slack post. So
 * its emphasis, code, headings, lists and tables count as markup, and all else stays data: it can
 * add no link, image, HTML or ping. As plain text it is unchanged.
 */
public final class AgentText {
  private static final Pattern SHAPE = Pattern.compile(
      "(?m)^[ \\t]{0,12}(?:#{1,6}|[-+>]|\\d{1,3}[.)])(?= )|^[ |:]{0,4}-[-|: ]*$|[*`|\\n ]|~~");

  private AgentText() {}

  public static Passage of(String markdown) {
    List<Fragment> fragments = new ArrayList<>();
    StringBuilder shape = new StringBuilder();
    int end = 0;
    for (Matcher mark = SHAPE.matcher(markdown); end < markdown.length(); ) {
      boolean found = mark.find();
      String words = markdown.substring(end, found ? mark.start() : markdown.length());
      if (!words.isEmpty()) {
        fragments.add(new Fragment.Authored(shape.toString()));
        fragments.add(new Fragment.Data(words, words, 1));
        shape.setLength(0);
      }
      shape.append(found ? mark.group() : "");
      end = found ? mark.end() : markdown.length();
    }
    fragments.add(new Fragment.Authored(shape.toString()));
    return new Passage(Language.MARKUP, new Rendered(fragments));
  }
}
