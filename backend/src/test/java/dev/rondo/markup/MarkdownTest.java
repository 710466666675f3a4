package dev.rondo.markup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.values.Column;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.net.URLDecoder;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkdownTest {
  private static final List<String> POSITIONS = List.of(
      "x {} y",
      "{}x",
      "x\n{}y",
      "# x{}y",
      "- x{}y\n- z",
      "> x{}y",
      "**x{}y**",
      "| h | i |\n|---|---|\n| x{}y | z |",
      "`x{}y`",
      "```\nx{}y\n```",
      "[x{}y](https://example.com)",
      "<div>x{}y</div>",
      "p <span>x{}y</span>",
      "<pre>x{}y</pre>",
      "<https://example.com|x{}y>");

  @Provide
  Arbitrary<String> text() {
    return Fragments.awkwardText();
  }

  @Property(seed = "1", tries = 150)
  void aValueAddsNoElementAndReadsAsItWas(@ForAll("text") String value) {
    for (String position : POSITIONS) {
      Element harmless = page(position, "VALUE");
      Element actual = page(position, value);
      assertThat(shape(actual)).as(position).isEqualTo(shape(harmless));
      assertThat(actual.wholeText().strip())
          .as(position)
          .isEqualTo(harmless.wholeText().replace("VALUE", value).strip());
    }
  }

  @Property(seed = "2", tries = 200)
  void aValueStaysInsideItsAttribute(@ForAll("text") String value) {
    assertThat(page("<span title={}>x</span>", value)
            .selectFirst("span")
            .attributes()
            .asList())
        .containsExactly(new Attribute("title", value));
    Element link = page("[x](https://example.com/find?q={})", value).selectFirst("a");
    assertThat(URLDecoder.decode(link.attr("href"), UTF_8))
        .isEqualTo("https://example.com/find?q=" + value);
    assertThat(page("[x]({})", value).select("a").eachAttr("href"))
        .allMatch(address -> address.startsWith("https://"));
  }

  @Property(seed = "3", tries = 200)
  void plainTextHoldsTheValueUnchanged(@ForAll("text") String value) {
    assertThat(new Markdown(Fragments.of("**x{}y**", value)).plainText())
        .isEqualTo("x" + value + "y");
  }

  @Property(seed = "4", tries = 500)
  void noAuthoredTextLeavesAPlaceholderOrAScript(
      @ForAll("text") String before, @ForAll("text") String after) {
    for (Object value : List.of("v", Fragments.deals())) {
      Rendered rendered = Fragments.of(before + "{}" + after, value);
      Markdown markdown = new Markdown(rendered);
      assertThat(markdown.html() + markdown.plainText() + SlackText.parts(rendered))
          .doesNotContainPattern("0[a-z0-9]{8,}x\\d+z");
      assertThat(markdown.html())
          .doesNotContain("<script", "href=\"javascript", Outline.TABLE_VALUE);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "javascript:alert(1)",
        " JaVaScRiPt:alert(1)",
        "data:text/html,x",
        "//example.com",
        "vbscript:x"
      })
  void anUnsafeAddressLeavesOnlyItsLabel(String address) {
    assertThat(html("[see]({}) <a href='{}'>me</a> ![pic]({})", address, address, address))
        .isEqualTo("<p>see me pic</p>");
  }

  @Test
  void anUndefinedAddressIsAnError() {
    assertThatThrownBy(() -> html("[x](https://example.com/{})", Fragments.undefined()))
        .hasMessage("line 1: \"x\" is undefined.");
  }

  @Test
  void theAuthorsHtmlIsKeptOnlyWhereItIsSafe() {
    String source =
        "<div onclick=\"x()\" style=\"color:{}\">a</div><script>x()</script><iframe src=\"https://example.com\"></iframe>";
    assertThat(html(source, "red")).isEqualTo("<div>a</div>");
    assertThat(new Markdown(Fragments.of(source, "#c00")).mailHtml())
        .contains("<div style=\"color:#c00\">a</div>");
    assertThat(new Markdown(Fragments.of(source, "red;background:url(https://example.com)"))
            .mailHtml())
        .contains("<div>a</div>");
  }

  @Test
  void anglesInProseStayText() {
    assertThat(html("List<String> for {} <{}>, <!here>", "Sam", "sam@example.com"))
        .isEqualTo("<p>List&lt;String&gt; for Sam &lt;sam@example.com&gt;, &lt;!here&gt;</p>");
  }

  @Test
  void aTableValueIsARealTableBetweenParagraphs() {
    assertThat(html("Before\n**{}**\nAfter", Fragments.deals()).replace("\n", ""))
        .contains(
            "<table><thead><tr><th align=\"left\">stage</th><th align=\"right\">total</th></tr></thead><tbody>"
                + "<tr><td align=\"left\">won | &lt;b&gt;</td><td align=\"right\">1909198862420847982.50</td></tr>"
                + "<tr><td align=\"left\">售价</td><td align=\"right\"></td></tr>"
                + "<tr><td align=\"left\">a<br>b</td><td align=\"right\">-5</td></tr></tbody></table>");
    assertThat(html("Before\n{}\nAfter", Fragments.deals()))
        .startsWith("<p>Before</p><table>")
        .endsWith("</table><p>After</p>");
  }

  @Test
  void aLineThatLooksLikeALinkDefinitionIsShownUnlessALinkUsesOne() {
    assertThat(new Markdown(
                Fragments.of("[{}]: {}\n[APAC]: **{}** (up)\n\n- [x]: {}", "EMEA", 1, 2, 3))
            .plainText())
        .isEqualTo("[EMEA]: 1\n[APAC]: 2 (up)\n\n- [x]: 3");
    assertThat(page("[Open][a]\n\n[b]: https://example.org\n[a]: {}", "https://example.com")
            .text())
        .isEqualTo("Open");
    assertThat(page("[//]: # (note)\n\n{}", "x").text()).isEqualTo("x");
  }

  @Test
  void anAddressInTheLabelOfAnHtmlLinkStaysItsLabel() {
    Element page =
        page("See <a href=\"{}\">www.example.org</a> www.example.net", "https://example.com/a");

    assertThat(page.select("a"))
        .extracting(link -> link.text() + " " + link.attr("href"))
        .containsExactly(
            "www.example.org https://example.com/a", "www.example.net http://www.example.net");
  }

  @Test
  void aLongMessageIsWrittenWholeInEachForm() {
    Markdown message = new Markdown(
        Fragments.of("{}\n".repeat(6000), Collections.nCopies(6000, "<").toArray()));

    assertThat(message.plainText().lines()).hasSize(6000).containsOnly("<");
    assertThat(Jsoup.parse(message.mailHtml()).select("br")).hasSize(5999);
  }

  @ParameterizedTest
  @ValueSource(strings = {"|w|x|y|z|\n", "a\nb\nc\n", "*a* _b_ `c` ", "\n<p><b><u>c</u></b>"})
  void tooManyElementsAreRefusedThoughNoneHoldsAValue(String piece) {
    assertThatThrownBy(() -> html("|a|b|c|d|\n|-|-|-|-|\n" + piece.repeat(75_000)))
        .hasMessageContaining("210,000 lines, cells and tags");
  }

  @Test
  void aTableThatIsTooLargeIsRefused() {
    Table table = new Table(
        List.of(new Column("n", Column.Type.INTEGER)),
        Collections.nCopies(Outline.MAX_VALUES + 1, List.of(1L)));
    assertThatThrownBy(() -> html("{}", new Fragment.Data(table, "", 1)))
        .hasMessageContaining("attach them as a file");
  }

  @Test
  void rowsAndItemsFromALoopStayTogether() {
    Markdown markdown = new Markdown(Fragments.of(
        "| a | n |\n|---|--:|\n\n| {} | 1 |\n\n| y | 22 |\n\n\n- one\n\n- two\n\n    ", "x"));
    assertThat(Jsoup.parse(markdown.html()).select("tbody tr")).hasSize(2);
    assertThat(markdown.plainText()).isEqualTo("a   n\n-  --\nx   1\ny  22\n\n- one\n- two");
  }

  @Test
  void aPassageKeepsItsMarkupAndItsDataStaysData() {
    Passage passage = new Passage(Language.MARKUP, Fragments.of("**{}**", "*x*"));
    assertThat(html("{}", passage)).isEqualTo("<p><strong>*x*</strong></p>");
  }

  @Test
  void plainTextKeepsTheStructure() {
    String source =
        "# Title\n\nSee [the report](https://example.com/r) or https://example.com.\nNext line\n\n3. a\n   - b\n4. c\n\n> quoted\n\n{}";
    assertThat(new Markdown(Fragments.of(source, Fragments.deals())).plainText())
        .isEqualTo("""
        Title

        See the report (https://example.com/r) or https://example.com.
        Next line

        3. a
           - b
        4. c

        > quoted

        stage                       total
        ---------  ----------------------
        won | <b>  1909198862420847982.50
        售价
        a                              -5
        b""");
  }

  private static String html(String template, Object... values) {
    return new Markdown(Fragments.of(template, values)).html();
  }

  private static Element page(String template, String value) {
    return Jsoup.parseBodyFragment(html(template, value)).body();
  }

  private static List<String> shape(Element body) {
    return body.select(":not(br)").stream()
        .map(element -> element.normalName() + element.attributes())
        .toList();
  }
}
