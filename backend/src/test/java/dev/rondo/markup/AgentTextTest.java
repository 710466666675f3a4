package dev.rondo.markup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgentTextTest {
  private static final Set<String> SHAPES = Set.of(
      "body p br hr h1 h2 h3 h4 h5 h6 ul ol li blockquote strong em del code pre table thead tbody tr th td"
          .split(" ", -1));

  @Provide
  Arbitrary<String> text() {
    return Fragments.awkwardText().list().ofMaxSize(4).map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 500)
  void itsPlainTextIsItsInput(@ForAll("text") String markdown) {
    assertThat(AgentText.of(markdown).content().text()).isEqualTo(markdown);
  }

  @Property(seed = "2", tries = 500)
  void itAddsNoLinkImageOrHtmlToAMail(@ForAll("text") String markdown) {
    assertThat(Jsoup.parseBodyFragment(html(markdown)).body().getAllElements())
        .extracting(Element::normalName)
        .isSubsetOf(SHAPES);
  }

  @Property(seed = "3", tries = 500)
  void itAddsNoLinkOrPingToASlackPost(@ForAll("text") String markdown) {
    assertThat(slack(markdown)).doesNotContain("<");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      value = {
        "**Up 5%**, ~~down~~ ¦ <strong>Up 5%</strong>, <del>down</del> ¦ *Up 5%*, ~down~",
        "**Total:** $5 (**net**) ¦ <strong>Total:</strong> $5 (<strong>net</strong>) ¦ *Total:* $5 (*net*)",
        "_very_, _much so_. ¦ <em>very</em>, <em>much so</em>. ¦ _very_, _much so_.",
        "*so (it seems)* ¦ <em>so (it seems)</em> ¦ *so (it seems)*",
        "deal_id and user_id ¦ deal_id and user_id ¦ deal_id and user_id",
        "2*3*4 ¦ 2*3*4 ¦ 2*3*4",
        "\\$5 ¦ $5 ¦ $5",
        "`a < b_c * 2` ¦ <code>a &lt; b_c * 2</code> ¦ `a &lt; b_c * 2`",
        "[bank](https://example.org) ¦ [bank](https://example.org) ¦ [bank](https://example.org)",
        "<b>x</b> <@U1> ¦ &lt;b&gt;x&lt;/b&gt; &lt;@U1&gt; ¦ &lt;b&gt;x&lt;/b&gt; &lt;@U1&gt;"
      })
  void aLineKeepsItsFormatting(String markdown, String html, String mrkdwn) {
    assertThat(html(markdown)).isEqualTo("<p>" + html + "</p>");
    assertThat(slack(markdown)).isEqualTo(mrkdwn);
  }

  @Test
  void asterisksOfSqlAndSumsAreKept() {
    String text = "count(*) and count(*) give (1+2)*(3+4)*5";
    assertThat(html(text)).isEqualTo("<p>" + text + "</p>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void blocksKeepTheirShape(String lineEnd) {
    String markdown = """
        ## Q3 in brief

        - **EMEA** grew
          - by -5%
        * APAC

        3. third

        > - quoted

        | Region | Total |
        |:--|--:|
        | A\\|B | -1,200.50 |

        ```sql
        select *
          from deals -- <all>
        ```
        """.replace("\n", lineEnd);

    Element page = Jsoup.parseBodyFragment(html(markdown)).body();
    assertThat(page.select("h2, li > strong, li li, ol[start=3] li, blockquote li, td")
            .eachText())
        .containsExactly("Q3 in brief", "EMEA", "by -5%", "third", "quoted", "A|B", "-1,200.50");
    assertThat(page.selectFirst("pre").wholeText().strip())
        .isEqualTo("select *\n  from deals -- <all>");
    assertThat(slack(markdown))
        .contains(
            "*Q3 in brief*",
            "• *EMEA* grew\n  • by -5%",
            "• APAC",
            "3. third",
            "> • quoted",
            "```\nRegion")
        .containsPattern("A\\|B .*-1,200.50")
        .endsWith("```\nselect *\n  from deals -- &lt;all&gt;\n```");
  }

  private static String html(String markdown) {
    return new Markdown(AgentText.of(markdown).content()).html();
  }

  private static String slack(String markdown) {
    return String.join("\n", SlackText.parts(AgentText.of(markdown).content()));
  }
}
