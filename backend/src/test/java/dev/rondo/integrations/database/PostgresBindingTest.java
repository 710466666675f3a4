package dev.rondo.integrations.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PostgresBindingTest extends BindingContract {
  @Override
  TestSource open() {
    TestSource opened = TestSource.postgres();
    opened.direct("create type stage as enum ('open', 'won')");
    return opened;
  }

  @Override
  String stageType() {
    return "stage";
  }

  @Test
  void valuesStandInTypedLiteralsAndCasts() {
    assertThat(ids("closed = '{{}}'::date + interval '{{}} days'", DAY, 1L)).containsExactly(2L);
    assertThat(ids("closed = {{}} + interval {{}}", DAY, "1 day")).containsExactly(2L);
    assertThat(source.row("select {{}}::text, {{}}", -5L, Double.NEGATIVE_INFINITY))
        .containsExactly("-5", Double.NEGATIVE_INFINITY);
    ZonedDateTime time = Instant.parse("2026-10-25T01:30:00Z").atZone(TestSource.BERLIN);
    assertThat(source.row("select {{}}, '{{}}'::timestamptz", time, time)).containsOnly(time);
    assertThat(ids("owner is distinct from {{}}", "")).containsExactly(1L, 3L);
  }

  @Test
  void listsBecomeArrays() {
    assertThat(ids("id = any({{}})", List.of(1L, 2L))).containsExactly(1L, 2L);
    assertThat(ids("token = any({{}})", List.of(KEY))).containsExactly(1L);
    assertThat(ids("stage <> all({{}})", List.of())).hasSize(3);
    assertThat(ids("id = any(array[{{}}])", List.of(2L))).containsExactly(2L);
    assertThat(ids("id = any(array[{{}}])", List.of())).isEmpty();
    assertThat(ids("array[owner] && {{}}", List.of(""))).containsExactly(2L);
    assertThat(source.column("select unnest({{}})", List.of(DAY))).containsExactly(DAY);
  }

  @Test
  void structuresBecomeJson() {
    List<Object> rows = List.of(Map.of("owner", "O'Brien"));
    assertThat(source.row("select {{}}::jsonb, '{{}}'::json, {{}}::jsonb", rows, rows, List.of()))
        .containsExactly(rows, rows, List.of());
  }

  @Test
  void questionMarksAndBracesAreTheAuthors() {
    assertThat(source.row(
            "select '{\"a\": 1}'::jsonb ? {{}}, '{}'::jsonb ?| {{}}, '{d ''x''}'",
            "a",
            List.of("a")))
        .containsExactly(true, false, "{d 'x'}");
    assertThatThrownBy(() -> source.row("select {fn now()}")).hasMessageContaining("near \"{\"");
  }

  @Test
  void valuesInACodeBlockStayValues() {
    source.direct("create table notes (note text)");
    String hostile = "$$; x'); drop table notes; --$$";
    source.write("do $$ begin insert into notes values ({{}}), ('{{}}'); end $$", hostile, hostile);
    assertThat(source.column("select note from notes")).containsExactly(hostile, hostile);

    for (String sql : List.of(
        "do 'begin perform {{}}; end'", "do $$ begin execute $q$ select {{}} $q$; end $$")) {
      assertThatThrownBy(() -> source.write(sql, hostile))
          .hasMessageContaining("would be run as code");
    }
  }

  @Test
  void valuesThatWouldChangeAreRefused() {
    assertThatThrownBy(() -> source.row("select {{}}", "a\0b")).hasMessageContaining("NUL");
    assertThatThrownBy(() -> source.row("select E'\\{{}}'", "'")).hasMessageContaining("backslash");
    assertThatThrownBy(() -> source.row("select E'a'\n{{}}", "\\"))
        .hasMessageContaining("inside the quotes");
  }
}
