package dev.rondo.templates;

import static dev.rondo.errors.Failure.tooLarge;
import static dev.rondo.templates.Templates.render;
import static dev.rondo.templates.Templates.scope;
import static dev.rondo.templates.Templates.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Json;
import dev.rondo.values.Column;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputsTest {
  private final List<?> rows = (List<?>)
      Json.parse("[{\"items\": 3, \"n\": 1.50, \"tags\": [], \"city\": \"Köln\"}, {\"tags\": []}]");
  private final AtomicInteger fetches = new AtomicInteger();
  private final Table table = new Table(
      List.of(new Column("name", Column.Type.TEXT), new Column("total", Column.Type.DECIMAL)),
      List.of(List.of("a|b\nc", new BigDecimal("1.50")), Arrays.asList("Orbit", null)));
  private final Map<String, Object> variables = Map.of(
      "q",
      new BlockValue(
          () -> new Passage(Language.SQL, Rendered.authored("select 1")),
          Map.of("table", () -> table, "data", () -> {
            fetches.incrementAndGet();
            return new JsonValue(rows);
          })));

  @ParameterizedTest
  @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
      {{ q }} {{ q|upper }} {{ q == 'select 1' }} {{ q.split() }} → select 1 SELECT 1 True ['select', '1']
      {{ q.data[0] }} → {"items": 3, "n": 1.50, "tags": [], "city": "Köln"}
      {{ q.data()[1:] }} → [{"tags": []}]
      {{ q.data().[0]['city'] }} {{ q['data'].0.n }} → Köln 1.50
      {% set b = q %}{% for c in [b] %}{{ c.data|length }}{% endfor %} → 2
      {{ q.data[0].items }} {{ q.data[1].items is defined }} {{ q.data[0].items()|length }} → 3 False 4
      {% set r = q.data[1] %}{% do q.data[1].tags.append(1) %}{{ r }} {{ q.data[0].tags }} → {"tags": [1]} []
      """)
  void readsABlock(String template, String expected) {
    assertThat(text(template, variables)).isEqualTo(expected);
  }

  @Test
  void fetchesAPartOnceAndOnlyWhenUsed() {
    text("{{ q }}{{ q is defined }}{% if false %}{{ q.data }}{% endif %}", variables);
    assertThat(fetches).hasValue(0);

    text("{% for r in q.data %}{{ q.data|length }}{% endfor %}", variables);
    assertThat(fetches).hasValue(1);
  }

  @Test
  void explainsAMisusedBlock() {
    assertThatThrownBy(() -> text("\n{{ q.date }}", variables))
        .hasMessage("line 2: \"q\" has no \"date\". Did you mean \"data\"?");
    assertThatThrownBy(() -> text("{% for r in q %}{% endfor %}", variables))
        .hasMessageContaining("Add .data");
  }

  @Test
  void givesAFailedFetchItsLineAndKeepsItsCode() {
    BlockValue broken = new BlockValue(
        () -> {
          throw tooLarge("too many rows.");
        },
        Map.of());

    assertThatThrownBy(() -> text("{% if true %}\n{{ b }}{% endif %}", Map.of("b", broken)))
        .hasMessage("line 2: too many rows.")
        .isInstanceOfSatisfying(
            LineFailure.class,
            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.TOO_LARGE));
  }

  @Test
  void printsATableAsDataWithAlignedText() {
    String expected = """
        | name   | total |
        | ------ | ----: |
        | a\\|b c |  1.50 |
        | Orbit  |       |""";

    assertThat(render("{{ q.table }}", variables).fragments())
        .containsExactly(new Fragment.Data(table, expected, 1));
  }

  @Test
  void changesOutsideDataForOneRenderOnly() {
    String before = Json.write(rows);
    Template template = Template.parse(
        "{% do q.data[0].update(n=2) %}{% do q.data[0].tags.append(1) %}{% do q.data.reverse() %}{% do q.data.append(0) %}{{ q.data }}");

    assertThat(IntStream.range(0, 200)
            .parallel()
            .mapToObj(i -> template.render(scope(variables)).text()))
        .containsOnly(
            "[{\"tags\": []}, {\"items\": 3, \"n\": 2, \"tags\": [1], \"city\": \"Köln\"}, 0]");
    assertThat(Json.write(rows)).isEqualTo(before);
  }

  @Test
  void handsOnUnchangedRowsWithoutACopy() {
    assertThat(Template.parse("{{ q.data }}").evaluate(scope(variables))).isSameAs(rows);
  }

  @Test
  void evaluatesToPlainValues() {
    Object value = Template.parseExpression(
            "{'a': (1, range(2), none), 2: {'k': n}.items(), 'e': '<'|e}")
        .evaluate(scope(Map.of("n", 7)));

    assertThat(value)
        .isEqualTo(Map.of(
            "a",
            Arrays.asList(1L, List.of(0L, 1L), null),
            "2",
            List.of(List.of("k", 7L)),
            "e",
            "&lt;"));
    assertThatThrownBy(() -> Template.parseExpression("[nope ~ 'a']").evaluate(scope(Map.of())))
        .hasMessage("line 1: \"nope\" is not defined.");
  }

  @Test
  void tellsAnExpressionFromATemplate() {
    assertThat(Template.parse("{{ a }}\n").isExpression()).isTrue();
    assertThat(Stream.of("", "a", "{{ a }} ", "{{ a }}{{ b }}", "{% if a %}{{ a }}{% endif %}")
            .map(Template::parse))
        .noneMatch(Template::isExpression);
    assertThat(Template.parseExpression(" {{ 2 > 1 }} ").test(scope(Map.of()))).isTrue();
    assertThat(Template.parseExpression("nope").test(scope(Map.of()))).isFalse();
    assertThatThrownBy(() -> Template.parseExpression("{{ a }} > 1"))
        .hasMessageContaining("Leave out the {{ }}");
  }

  @Test
  void asksALazyScopeOnlyForTheNamesThatItUses() {
    Map<String, Object> lazy = new AbstractMap<>() {
      @Override
      public Object get(Object name) {
        return name.equals("now") ? "hidden" : null;
      }

      @Override
      public boolean containsKey(Object name) {
        return name.equals("now") || name.equals("nothing");
      }

      @Override
      public Set<Entry<String, Object>> entrySet() {
        throw new AssertionError("listed every name");
      }
    };

    assertThat(Template.parse("{{ now }} {{ nothing }} {{ other|default(1) }} {{ today() }}")
            .render(new Scope(lazy, Snippets.NONE, Templates.CLOCK))
            .text())
        .isEqualTo("hidden None 1 2026-03-27");
  }
}
