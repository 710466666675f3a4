package dev.rondo.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.LineFailure;
import dev.rondo.templates.library.Filters;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  private static final Scope SCOPE = new Scope(
      Map.of("region", "EMEA", "rows", List.of(Map.of("n", 1L))),
      Templates.snippets(Map.of(
          "macros",
          "{% macro m(v) %}\n\n{{ 1 / v }}{{ region.a.b }}{% endmacro %}",
          "layout",
          "\n\n{{ 1 / 0 }}")),
      Templates.CLOCK);

  @ParameterizedTest
  @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
      {{ rows|join:", " }} → line 1: a filter takes its arguments in brackets. Write | join(…).
      {% for r in rows %}⏎{% empty %}{% endfor %} → line 2: no tag is named "empty". Write {% else %} for a loop with no items.
      {% cycle 'a' 'b' %} → line 1: no tag is named "cycle". Write {{ loop.cycle('odd', 'even') }}.
      {{ forloop.counter }} → line 1: the loop variable is called loop, not forloop. Write loop.index.
      {{ len(rows) }} → line 1: "len" is not defined. Write items | length.
      {% if a = true %}{% endif %} → line 1: expected %} but found "=". Write == to compare.
      {% if a %}⏎{{ else }}{% endif %} → line 2: {{ else }} would print a value. Write {% else %}.
      {% if a %}{% else if b %}{% endif %} → line 1: else if is not a tag. Write {% elif … %}.
      {% if a && b %}{% endif %} → line 1: "&" has no meaning in an expression. Write and.
      {% if {{ a }} %}{% endif %} → line 1: expected a value but found "{". Inside a tag or an expression, write a name without {{ }}.
      {% rows | sort %} → line 1: no tag is named "rows". To print a value, write {{ … }}.
      {{ 'a'|replace(old="a", new="b" }} → line 1: a "(" is never closed. Add ")".
      {{ 'two⏎lines' }}⏎{{ a|uper }} → line 3: no filter is named "uper". Did you mean "upper"?
      ⏎{% if a %}⏎{% for r in rows %}{% endfor %} → line 2: {% if %} is never closed. Add {% endif %}.
      {% for r in rows %}{% if r %}⏎{% endfor %} → line 2: expected {% endif %} but found {% endfor %}.
      a⏎{% endif %} → line 2: {% endif %} has nothing to close.
      {% if a %}{% else %}⏎{% else %}{% endif %} → line 2: {% else %} does not belong here.
      {% block a %}{% endblock b %} → line 1: expected %} but found "b".
      {% for r in rows %}{% macro m() %}{% break %}{% endmacro %}{% endfor %} → line 1: {% break %} is not inside a loop.
      a⏎{{ region → line 2: this {{ is never closed. Add }}.
      {# a → line 1: this comment is never closed. Add #}.
      {{ regoin.upper() }} → line 1: "regoin" is not defined. Did you mean "region"?
      {% for r in rows %}⏎{{ 1 +⏎ r.m.x }}{% endfor %} → line 3: "r" has no "m". Did you mean "n"?
      {{ rows[3].n }} → line 1: "rows" has no item 3: its length is 1.
      {{ region + 1 }} → line 1: + does not work on text and a whole number. Convert the text with | int, | float or | decimal, or join texts with ~.
      {{ region.upper }} → line 1: upper is a function. Call it: upper().
      {% for k, v in rows[0].items %}{% endfor %} → line 1: "rows[0]" has no "items". For the method, write items().
      {{ 1|round(precission=1) }} → line 1: round(precision, method) has no argument "precission". Did you mean "precision"?
      {{ today().replace(month=2, day=30) }} → line 1: there is no such date or time: Invalid date 'FEBRUARY 30'.
      {{ today() > '2026-01-01' }} → line 1: text cannot be compared with a date. Convert both with | date or | datetime.
      {{ nope|identifier }} → line 1: "nope" is not defined.
      {% from 'macros' import m %}⏎{{ m(0) }} → line 2: in the snippet "macros", line 3: division by zero. Guard it, as in a / b if b else 0.
      {% from 'macros' import m %}{{ m(1) }} → line 1: in the snippet "macros", line 3: "region" is not defined. To see it, import the snippet with context.
      {% extends 'layout' %}⏎⏎⏎a → line 1: in the snippet "layout", line 3: division by zero. Guard it, as in a / b if b else 0.
      """)
  void saysWhatIsWrongAndWhere(String template, String message) {
    assertThatThrownBy(() -> Template.parse(template.replace('⏎', '\n')).render(SCOPE))
        .isInstanceOf(LineFailure.class)
        .hasMessage(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{{ region.getClass() }}", "{{ region.class.name }}", "{{ rows.__class__.__mro__ }}",
            "{{ ____int3rpr3t3r____.config }}",
        "{{ (range|attr('class')).name }}", "{{ '{0.bytes}'.format(region) }}",
            "{{ self.render.scope }}", "{{ now().zone.id }}",
        "{% include 'dev/rondo/templates/cases.jsonl' %}", "{% include '../pom.xml' %}",
            "{{ rows|fromjson }}"
      })
  void reachesNothingButItsVariablesAndSnippets(String template) {
    assertThatThrownBy(() -> Template.parse(template).render(SCOPE))
        .isInstanceOf(LineFailure.class);
  }

  @Property(seed = "5", tries = 5000)
  void anyTextRendersOrFailsAtOneOfItsLines(@ForAll("words") List<String> words) {
    String source = String.join("", words);
    try {
      Template template = Template.parse(source);
      template.references(SCOPE.snippets());
      template.render(SCOPE);
    } catch (LineFailure failure) {
      assertThat(failure.line()).isBetween(1, source.split("\n", -1).length);
    }
  }

  @Property(seed = "6", tries = 10_000)
  void anyFilterTakesOrRefusesAnyArguments(
      @ForAll("filters") String filter, @ForAll("values") List<String> values) {
    String source = "{{ (%s)|%s(%s) }}"
        .formatted(values.getFirst(), filter, String.join(", ", values.subList(1, values.size())));
    try {
      Templates.text(source);
    } catch (LineFailure failure) {
      assertThat(failure.reason()).endsWith(failure.reason().contains("Did you mean") ? "?" : ".");
    }
  }

  @Provide
  Arbitrary<List<String>> words() {
    return Arbitraries.of(
            "{{ ",
            " }}",
            "{% ",
            " %}",
            "{#",
            "#}",
            "{",
            "}",
            "-",
            "+",
            "\n",
            " ",
            "'",
            "\\",
            "(",
            ")",
            "[",
            "]",
            ":",
            ",",
            ".",
            "|",
            "=",
            "1",
            "rows",
            "if ",
            "is ",
            "set ",
            "{% if rows %}",
            "{% else %}",
            "{% endif %}",
            "{% for r in rows %}",
            "{% endfor %}",
            "{% set a %}",
            "{% endset %}",
            "{% raw %}",
            "{% endraw %}",
            "{% block a %}",
            "{% endblock %}",
            "{{ r }}",
            "{% break %}")
        .list()
        .ofMaxSize(10);
  }

  @Provide
  Arbitrary<String> filters() {
    return Arbitraries.of(new TreeSet<>(Filters.names()));
  }

  @Provide
  Arbitrary<List<String>> values() {
    return Arbitraries.of(
            "none",
            "nope",
            "true",
            "0",
            "-1",
            "3",
            "2**70",
            "-(2**63)",
            "1.5",
            "'nan'|float",
            "'1.5'|decimal",
            "''",
            "'a 😀'",
            "'%'",
            "'<'|e",
            "[]",
            "[1, none]",
            "[[1, 2]]",
            "{'a': 1}",
            "range(3)",
            "now()",
            "now().time()",
            "timedelta(1)",
            "range",
            "namespace()")
        .list()
        .ofMinSize(1)
        .ofMaxSize(4);
  }
}
