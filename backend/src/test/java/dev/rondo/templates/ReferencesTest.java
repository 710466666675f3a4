package dev.rondo.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferencesTest {
  private static final Snippets SNIPPETS = Templates.snippets(Map.of(
      "part", "\n\n{{ item }}{{ total.data }}",
      "macros", "{% macro m() %}{{ rate }}{% endmacro %}",
      "layout",
          "{% set own = 1 %}{{ title }}{% block a %}{{ replaced }}{% endblock %}{% for n in [] %}{% block b scoped %}{% endblock %}{% endfor %}",
      "again", "{{ deep }}{% include 'again' %}",
      "broken", "{% include 'absent' %}"));

  @ParameterizedTest
  @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
      {{ 'a' }}{# {{ b }} #}{% raw %}{{ c }}{% endraw %}{{ d|join(e, attribute=f) }} → d e f
      {% set x = x + 1 %}{{ x }} → x
      {% if a %}{% set x = 1 %}{{ x }}{% endif %}{{ x }} → a x
      {% if a %}{% set x = 1 %}{% elif b %}{% set x = 2 %}{% else %}{% set x = 3 %}{% endif %}{{ x }} → a b
      {% for x in x if x.a > b %}{{ x }}{{ loop.index }}{% set y = 1 %}{% else %}{{ loop }}{% endfor %}{{ y }} → x b loop y
      {% with a = a, b = a %}{{ b }}{% endwith %} → a a
      {% macro m(p, q=p ~ d) %}{{ m(p) }}{{ later }}{{ varargs }}{{ caller() }}{% endmacro %}{% set later = 1 %}{{ p }} → d p
      {% call(row) each(rows) %}{{ row }}{% endcall %} → each rows
      {% set ns.a = 1 %}{% set s | replace(o, 'n') %}{{ t }}{% endset %}{{ s }} → ns o t
      {{ range(3) }}{{ self }} → range
      {% for item in items %}{% include 'part' %}{% endfor %} → items total
      {% include 'part' without context %}{% include 'absent' ignore missing %}{% include name %} → name
      {% include ['absent', 'again'] if a else 'part' %} → a deep item total
      {% import 'macros' as a %}{{ a }}{{ b }} → b
      {% from 'macros' import m with context %}{{ m() }} → rate
      {% extends 'layout' %}{% block a %}{{ own }}{{ n }}{% endblock %}{% block b %}{{ n }}{% endblock %} → title n
      {% extends 'layout' %}{% set title = 1 %}{% block a %}{{ super() }}{% endblock %}{% block unused %}{{ u }}{% endblock %} → replaced
      """)
  void followsJinjasScopes(String template, String names) {
    assertThat(Template.parse(template).references(SNIPPETS))
        .extracting(Reference::name)
        .containsExactly(names.split(" "));
  }

  @Test
  void describesEachUse() {
    Template template = Template.parse(
        "{{ a }}{{ b.data().x }}\n{{ c['table'] ~\n d|default(1) }}{{ e is not defined }}\n{% include 'part' %}");

    assertThat(template.references(SNIPPETS))
        .containsExactly(
            new Reference("a", null, 1, true, false),
            new Reference("b", "data", 1, false, false),
            new Reference("c", "table", 2, false, false),
            new Reference("d", null, 3, false, true),
            new Reference("e", null, 3, false, true),
            new Reference("item", null, 4, true, false),
            new Reference("total", "data", 4, false, false));
    assertThat(template.usesSnippets()).isTrue();
    assertThat(Template.parse("{{ include }}").usesSnippets()).isFalse();
    assertThat(Stream.of("range", "now", "deals").filter(Template::isBuiltIn))
        .containsExactly("range", "now");
  }

  @Test
  void namesASnippetThatDoesNotExist() {
    assertThatThrownBy(() -> Template.parse("\n{% import 'macro' as m %}").references(SNIPPETS))
        .hasMessage("line 2: no snippet is named \"macro\". Did you mean \"macros\"?");
    assertThatThrownBy(() -> Template.parse("\n\n{% include 'broken' %}").references(SNIPPETS))
        .hasMessage("line 3: no snippet is named \"absent\".");
  }

  @Test
  void refusesSnippetsThatMultiply() {
    Map<String, String> sources = new HashMap<>(Map.of("s60", ""));
    IntStream.range(0, 60)
        .forEach(n -> sources.put("s" + n, ("{% include 's" + (n + 1) + "' %}").repeat(2)));

    assertThatThrownBy(
            () -> Template.parse("{% include 's0' %}").references(Templates.snippets(sources)))
        .hasMessageContaining("too often");
  }
}
