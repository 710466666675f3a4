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
      String.join(
          "|",
          // Headings, lists and quotes, also inside each other.
          "^[ \\t]{0,12}(?:(?:#{1,6}|[-+*>]|\\d{1,3}[.)]) {1,4}){1,4}",
          "^ {0,3}>$",
          // Rules, and the line under a table's heading.
          "^[ |:]{0,12}-[-|: ]*+$",
          "^ {0,12}`{3,9}[a-zA-Z][a-zA-Z0-9+#-]{0,20}$",
          "\\\\[*_|~#$.+-]",
          // One asterisk within a word is arithmetic, and 2*3*4 must not become 234.
          "\\*{2,3}|(?<![\\p{L}\\p{N}()])\\*|\\*(?![\\p{L}\\p{N}(])(?<!\\(.)",
          // An underscore is emphasis only at the edge of a word.
          "(?<![^\\s*|])_{1,2}|_{1,2}[.,;:!?]?(?![^\\s*|])",
          "[`|\\r\\n ]|~~"),
      Pattern.MULTILINE);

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
