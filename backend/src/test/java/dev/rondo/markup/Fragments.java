package dev.rondo.markup;

import dev.rondo.values.Column;
import dev.rondo.values.Fragment;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Builds rendered text without a template: each {@code {}} stands for the next value. */
final class Fragments {
  private static final List<String> SIGNS = List.of(
      "*",
      "**",
      "_",
      "~",
      "~~",
      "`",
      "```",
      "\\",
      "|",
      "[",
      "]",
      "(",
      ")",
      "![",
      "](",
      "<",
      ">",
      "&",
      "&amp;",
      "\"",
      "'",
      "#",
      "# ",
      "- ",
      "1. ",
      "> ",
      "---",
      "\n",
      "\n\n",
      " ",
      "a",
      "Zed",
      "售价",
      "é",
      "😀",
      "<b>",
      "</p>",
      "</code>",
      "</table>",
      "<script>",
      "<!here>",
      "<@U1>",
      "@channel",
      "https://example.com",
      "sam@example.com",
      "javascript:",
      "$1",
      "%",
      "%2e",
      "/",
      "..",
      "?",
      "=",
      ",",
      ";",
      "@",
      ":",
      "]]>",
      "{{ 7*7 }}");

  private Fragments() {}

  static Rendered of(String template, Object... values) {
    List<Fragment> fragments = new ArrayList<>();
    String[] authored = template.split("\\{}", -1);
    for (int i = 0; i < authored.length; i++) {
      if (!authored[i].isEmpty()) {
        fragments.add(new Fragment.Authored(authored[i]));
      }
      if (i < authored.length - 1) {
        Object value = values[i];
        fragments.add(
            value instanceof Fragment fragment
                ? fragment
                : new Fragment.Data(value, String.valueOf(value), 1));
      }
    }
    return new Rendered(fragments);
  }

  static Fragment undefined() {
    return new Fragment.Missing("\"x\" is undefined.", 1);
  }

  /** Text full of what means something in Markdown, HTML, mrkdwn, URLs and address lists. */
  static Arbitrary<String> awkwardText() {
    return Arbitraries.of(SIGNS)
        .list()
        .ofMinSize(1)
        .ofMaxSize(8)
        .map(signs -> String.join("", signs));
  }

  static Table deals() {
    return new Table(
        List.of(new Column("stage", Column.Type.TEXT), new Column("total", Column.Type.DECIMAL)),
        List.of(
            List.of("won | <b>", new BigDecimal("1909198862420847982.50")),
            Arrays.asList("售价", null),
            List.of("a\nb", new BigDecimal("-5"))));
  }
}
