package dev.rondo.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected output shows data as ‹text›, a number as ‹#5›, a name as «a/b» and undefined as ∅. */
class ProvenanceTest {
  private static final Snippets SNIPPETS = Templates.snippets(Map.of(
      "part", "p={{ x }}",
      "macros", "{% macro eq(v) %}c={{ v }}{% endmacro %}",
      "layout", "[{% block b %}l={{ n }}{% endblock %}]"));
  private static final Passage QUERY = new Passage(
      Language.SQL,
      new Rendered(List.of(
          new Fragment.Authored(" select\n"),
          new Fragment.Data(7L, "7", 4),
          new Fragment.Authored("; "))));
  private static final String MACRO = "{% macro m(v) %} a={{ v }} {% endmacro %}";

  @ParameterizedTest
  @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
      a={{ x }},{{ n }} → a=‹O'B›,‹#5›
      {{ m(n) }}. → ` a=‹#5› .`
      {% macro box() %}({{ caller(n) }}){% endmacro %}{% call(v) box() %}v={{ v }}{% endcall %} → (v=‹#5›)
      {% set s %}s={{ n }}{% endset %}{{ s }}{{ s }} → s=‹#5›s=‹#5›
      {{ m(x)|trim ~ ' and ' ~ n }} → a=‹O'B› and ‹#5›
      {{ '(' + m(n)|trim + ')' }} → (a=‹#5›)
      {{ m(x)|trim ~ x }} → a=‹O'BO'B›
      {{ '%' ~ x ~ n ~ '%' }} → ‹%O'B5%›
      {{ [m(1), m(2)]|map('trim')|join(' or ') }} → a=‹#1› or a=‹#2›
      {{ ' or '.join([m(1).strip(), m(2).strip()]) }} → a=‹#1› or a=‹#2›
      {{ [m(1), m(2)]|map('trim')|join(x) }} → a=‹1O'B›a=‹#2›
      {{ [x, n]|join(', ') }} → ‹O'B, 5›
      {% filter upper %}a{{ 'b' }}{{ n }}{% endfilter %} → A‹B›‹#5›
      {% filter indent(1) %}a{{ '\\n' }}b{{ 'c\\nd' }}{% endfilter %} → a⏎ b‹c⏎ d›
      {{ m(n)|trim|replace('a', x) }} → ‹O'B›=‹#5›
      {{ m(' ')|trim }} → a=‹›
      {{ m(n)|reverse }} → ‹ 5=a ›
      {% include 'part' %} → p=‹O'B›
      {% from 'macros' import eq %}{{ eq(n) }} → c=‹#5›
      {% extends 'layout' %}{% block b %}{{ super() }}!{% endblock %} → [l=‹#5›!]
      {% for v in [[n]] recursive %}({{ loop(v) if v is iterable else v }}){% endfor %} → ((‹#5›))
      {{ 'and y > 1' if n }}{{ 'never' if not n }} → and y > 1
      {{ 'desc' if not n else 'asc' }} → asc
      {{ ',' }}{{ 'EMEA' }}{{ '' }} → ,‹EMEA›‹›
      {{ x if not n else 'n/a' }}{{ nope|default('n/a') }} → ‹n/a›‹n/a›
      {% set r = ',' %}{{ r }}{% for s in ['a'] %}{{ s }}{% endfor %} → ‹,›‹a›
      {% set j = joiner(' and ') %}{% for v in [1, 2] %}{{ j() }}{{ v }}{% endfor %} → ‹#1› and ‹#2›
      {{ nope }} → ∅
      {{ 'a' ~ nope }} → ‹a›∅
      {{ nope|upper|trim }}{{ nope|string }}{{ nope|urlencode }}{{ nope|first }} → ∅∅URL(∅)∅
      {{ '%s' % nope }}{{ 'a{}'.format(nope) }}{{ '%s'|format(nope) }} → ∅‹a›∅∅
      {{ [{'a': x}]|map(attribute='b')|join(',') }} → ∅
      {{ (x ~ nope)[:1] }}{{ x|replace('O', nope) }} → ‹O›∅‹'B›∅
      {{ [nope] }} → ‹[Undefined]›∅
      {{ {'q': nope}|urlencode }} → URL(‹q=›∅)
      {{ x|sqlsafe }} → SQL(O'B)
      {{ x|safe }} → MARKUP(O'B)
      {{ x|e }}{{ x|e|safe }}{{ x|e|upper }} → MARKUP(‹O'B›)MARKUP(‹O'B›)MARKUP(‹O'B›)
      {{ 'a\\nb'|e|replace('\\n', '<br>')|safe }} → MARKUP(‹a›<br>‹b›)
      {% autoescape true %}<i>{{ x }}{{ n }}{% endautoescape %} → <i>MARKUP(‹O'B›)‹#5›
      {{ m(x)|trim|sqlsafe }}{{ m(x)|trim|safe }} → a=‹O'B›a=‹O'B›
      {{ (m(x)|trim ~ ';')|sqlsafe }} → SQL(a=‹O'B›;)
      {{ ('(' + m(x)|trim|upper ~ '1' ~ n)|safe }} → MARKUP((A=‹O'B›15)
      {{ [m(x)|trim, 'b', m(x|e)|trim]|join(' or ')|sqlsafe }} → SQL(a=‹O'B› or b or a=MARKUP(‹O'B›))
      {{ (m(x)|trim ~ n)|sqlsafe }} → SQL(a=‹O'B5›)
      {{ '<&lt;>'|e|upper }} → MARKUP(‹<&LT;>›)
      {{ x|tojson|safe }}{{ x|urlencode|safe }} → JSON(‹"O\\u0027B"›)URL(‹O%27B›)
      {{ x|urlencode|e }}{{ {'a': 1, 'b': 2}|urlencode|e }} → URL(‹O%27B›)MARKUP(URL(‹a=1&b=2›))
      {% autoescape true %}{{ ',' }}{{ 'a' if n }}{{ '<' }}{% endautoescape %} → ,aMARKUP(‹<›)
      {{ q }} → SQL( select⏎‹#7›; )
      {{ q|sqlsafe }} → SQL( select⏎‹#7›; )
      {{ q|trim|replace(';', '')|indent(2) }} → SQL(select⏎  ‹#7›)
      {{ 'a.b'|identifier }}{{ ['s', x]|identifier }} → «a.b»«s/O'B»
      {{ ['a', 'b']|map('identifier')|join(', ') }} → «a», «b»
      {{ x|identifier ~ ' = ' ~ n }} → «O'B» = ‹#5›
      """)
  void keepsTheOriginOfEachPart(String template, String expected) {
    assertThat(show(render(template, "O'B"))).isEqualTo(expected);
  }

  @Test
  void escapedTextReadsAsJinjaPrintsItAndHoldsTheRawValue() {
    Rendered rendered = render("\n{{ x|e }}", "<b>*&*");

    assertThat(rendered.text()).isEqualTo("\n&lt;b&gt;*&amp;*");
    assertThat(rendered.spliced(Language.MARKUP))
        .endsWith(new Fragment.Data("<b>*&*", "<b>*&*", 2));
  }

  @Test
  void anEscapedNullIsStillNull() {
    assertThat(render("{{ none|e }}", "").fragments())
        .containsExactly(new Fragment.Data(null, "None", 1));
  }

  @Test
  void aGapSaysWhatIsMissingAndWhere() {
    Rendered rendered = Templates.render(
        "to:\n{{ owner.emial|lower }}", Map.of("owner", Map.of("email", "pat@example.com")));

    assertThatThrownBy(rendered::requireDefined)
        .hasMessage("line 2: \"owner\" has no \"emial\". Did you mean \"email\"?");
  }

  @Property(seed = "3", tries = 2000)
  void noChainOfFiltersMakesDataTheAuthors(
      @ForAll("chains") List<String> filters,
      @ForAll("subjects") String subject,
      @ForAll boolean autoescape) {
    String template = "{%% autoescape %s %%}{{ (%s)|%s }}{%% endautoescape %%}"
        .formatted(autoescape, subject, String.join("|", filters));
    Rendered rendered = render(template, "§ §\n§<§");

    for (Language language : Language.values()) {
      assertThat(rendered.spliced(language))
          .noneMatch(part -> part instanceof Fragment.Authored && part.text().contains("§"));
    }
  }

  @Provide
  Arbitrary<List<String>> chains() {
    return Arbitraries.of(
            "trim",
            "trim(' a')",
            "upper",
            "title",
            "capitalize",
            "indent(x, true)",
            "indent",
            "center(30)",
            "replace('a', x)",
            "replace(' ', x)",
            "replace('', x, 3)",
            "replace('=§', '')",
            "e",
            "forceescape",
            "string",
            "truncate(9, end=x)",
            "join(x)",
            "reverse",
            "default(x)",
            "wordwrap(4, wrapstring=x)",
            "striptags",
            "tojson")
        .list()
        .ofMinSize(1)
        .ofMaxSize(4);
  }

  @Provide
  Arbitrary<String> subjects() {
    return Arbitraries.of(
        "x",
        "m(x)",
        "m(x) ~ x",
        "x + m(x)",
        "m(m(x))|safe",
        "(m(x) ~ m(x)|upper)|safe",
        "[m(x), m(x)|trim]|join(',')|sqlsafe",
        "[m(x), x]|join(x)",
        "q ~ x",
        "x|e|safe",
        "m(1).center(20, '§')");
  }

  private static Rendered render(String template, String x) {
    return Template.parse(MACRO + template)
        .render(new Scope(Map.of("x", x, "n", 5L, "q", QUERY), SNIPPETS, Templates.CLOCK));
  }

  private static String show(Rendered rendered) {
    return rendered.fragments().stream()
        .map(ProvenanceTest::show)
        .collect(Collectors.joining())
        .replace('\n', '⏎');
  }

  private static String show(Fragment fragment) {
    return switch (fragment) {
      case Fragment.Authored authored -> authored.text();
      case Fragment.Missing missing -> "∅";
      case Fragment.Identifier name -> "«" + String.join("/", name.parts()) + "»";
      case Fragment.Data data
      when data.value() instanceof Passage passage ->
        passage.language() + "(" + show(passage.content()) + ")";
      case Fragment.Data data ->
        "‹" + (data.value() instanceof Number ? "#" : "") + data.text() + "›";
    };
  }
}
