package dev.rondo.markup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.values.Rendered;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SlackTextTest {
  private static final String GUARD = "\u00AD";

  @Provide
  Arbitrary<String> text() {
    return Fragments.awkwardText();
  }

  @Property(seed = "1", tries = 200)
  void aValueNeitherPingsNorLinksInAnyPosition(@ForAll("text") String value) {
    for (String position : List.of(
        "{}",
        "# {}",
        "*{}*",
        "- {}",
        "`{}`",
        "```\n{}\n```",
        "| h |\n|---|\n| {} |",
        "<div>{}</div>")) {
      assertThat(mrkdwn(position, value)).as(position).doesNotContain("<", ">");
    }
    assertThat(mrkdwn("<https://example.com|x{}>", value))
        .matches("<https://example.com\\|[^<>\\n]*>");
    assertThat(mrkdwn("```\n{}\n```", "x" + value).split("```", -1)).hasSize(3);
  }

  @Property(seed = "2", tries = 300)
  void aValueReadsAsItWasAndCannotFormat(@ForAll("text") String value) {
    String text = mrkdwn("x {} y", value);
    assertThat(
            text.replace(GUARD, "").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"))
        .isEqualTo("x " + value + " y");
    assertThat(text)
        .doesNotContainPattern(
            "(?m)(?<![\\p{L}\\p{N}\\u00AD])[*_~]\\S|(?<!\\u00AD)`|^&gt;|@channel");
  }

  @Test
  void ordinaryValuesGetNoInvisibleCharacters() {
    assertThat(mrkdwn("{}", "user_id 5 * 3 sam@example.com <!here>"))
        .isEqualTo("user_id 5 * 3 sam@example.com &lt;!here&gt;");
  }

  @Test
  void slacksOwnNotationWorks() {
    assertThat(mrkdwn(
            "<!here> *Severity:* {}\n    _now_ ~then~ <@U1> <@{}> <#C1|sales>\n<https://example.com/?a=1&b={}|the {}> <{}|go>",
            "high",
            "U2",
            "x&y",
            "run",
            "https://example.com/r"))
        .isEqualTo("<!here> *Severity:* high\n_now_ ~then~ <@U1> <@U2> <#C1|sales>\n"
            + "<https://example.com/?a=1&amp;b=x%26y|the run> <https://example.com/r|go>");
  }

  @Test
  void aValueCannotTurnABracketIntoAPing() {
    assertThat(mrkdwn("<{}> <@{}> <{}|x> [x]({}) `<!here>`", "!here", "U1> <!here", "@U1", "#C1"))
        .isEqualTo("&lt;!here&gt; &lt;@U1&gt; &lt;!here&gt; &lt;@U1|x&gt; x `&lt;!here&gt;`");
  }

  @Test
  void markdownIsTranslated() {
    assertThat(mrkdwn(
            "## A **big** week\n\n**Up** ~~down~~ [report](https://example.com) https://example.com/a\n\n- x < y\n\n> said\n\n**{}** **{}**",
            "",
            "a\nb"))
        .isEqualTo(
            "*A big week*\n\n*Up* ~down~ <https://example.com|report> <https://example.com/a>\n\n• x &lt; y\n\n> said\n\n *a*\n*b*");
  }

  @Test
  void aTableIsOneAlignedCodeBlockWithOrWithoutTheAuthorsFences() {
    String expected = "```\nstage                       total\n---------  ----------------------\n"
        + "won | &lt;b&gt;  1909198862420847982.50\n售价\na                              -5\nb\n```";
    for (String template : List.of("{}", "```{}```", "```\n{}\n```", "```\n{}```")) {
      assertThat(mrkdwn(template, Fragments.deals())).as(template).isEqualTo(expected);
    }
  }

  @Test
  void aLongCodeBlockIsClosedAndReopened() {
    List<String> rows = IntStream.range(0, 1000).mapToObj(n -> "row " + n).toList();
    List<String> parts = SlackText.parts(Fragments.of("```\n{}\n```", String.join("\n", rows)));
    assertThat(parts)
        .hasSize(2)
        .allSatisfy(part ->
            assertThat(part).startsWith("```\n").endsWith("\n```").hasSizeLessThanOrEqualTo(4000));
    assertThat(parts.stream().flatMap(String::lines).filter(line -> !line.equals("```")))
        .isEqualTo(rows);
  }

  @Property(seed = "3", tries = 200)
  void splittingLosesNothingAndCutsNoUnit(@ForAll("words") List<String> words) {
    Rendered rendered = Rendered.authored("x" + String.join("", words) + "x");
    List<String> parts = SlackText.parts(rendered, 60);
    assertThat(String.join("", parts))
        .isEqualTo(SlackText.parts(rendered, 100_000).getFirst());
    assertThat(parts)
        .allSatisfy(
            part -> assertThat(part)
                .hasSizeLessThanOrEqualTo(60)
                .matches(
                    "([xword]| |\\*in bold\\*|&amp;|👩‍👩‍👧|e\u0301|<https://example.com\\|a link>)*"));
  }

  @Provide
  Arbitrary<List<String>> words() {
    return Arbitraries.of(
            "word",
            "word ",
            " **in bold** ",
            "&amp;",
            "👩‍👩‍👧",
            "e\u0301",
            "[a link](https://example.com)")
        .list()
        .ofMaxSize(60);
  }

  @Test
  void blankTextHasNoParts() {
    assertThat(SlackText.parts(Fragments.of("\n{}\n", ""))).isEmpty();
  }

  private static String mrkdwn(String template, Object... values) {
    return String.join("\n", SlackText.parts(Fragments.of(template, values)));
  }
}
