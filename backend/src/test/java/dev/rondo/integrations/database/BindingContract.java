package dev.rondo.integrations.database;

import static dev.rondo.integrations.database.TestSource.name;
import static dev.rondo.integrations.database.TestSource.passage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.errors.Failure;
import dev.rondo.values.Fragment;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where values may stand in every dialect, and what a real server then answers. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class BindingContract {
  static final String KEY = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11";
  static final LocalDate DAY = LocalDate.of(2026, 1, 31);

  TestSource source;

  abstract TestSource open();

  abstract String stageType();

  @BeforeAll
  void createDeals() {
    source = open();
    source.direct(
        "create table deals (id int, owner varchar(50), closed date, token uuid, won boolean, stage %s)"
            .formatted(stageType()),
        "insert into deals values (1, 'O''Brien, Pat', '2026-01-31', '" + KEY + "', true, 'won'),"
            + " (2, '', '2026-02-01', null, false, 'open'), (3, null, null, null, null, null)");
  }

  @AfterAll
  void closeSource() {
    if (source != null) {
      source.close();
    }
  }

  List<Object> ids(String condition, Object... values) {
    return source.column("select id from deals where " + condition + " order by id", values);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{{}}", "'{{}}'"})
  void valueTakesTheTypeOfItsColumn(String place) {
    assertThat(ids("owner = " + place, "O'Brien, Pat")).containsExactly(1L);
    assertThat(ids("owner = " + place, "' or ''='")).isEmpty();
    assertThat(ids("closed = " + place, "2026-01-31")).containsExactly(1L);
    assertThat(ids("closed = " + place, DAY)).containsExactly(1L);
    assertThat(ids("closed > " + place, DAY.atTime(12, 0))).hasSize(1);
    assertThat(ids("closed = date " + place, DAY)).containsExactly(1L);
    assertThat(ids("id = " + place, "2")).containsExactly(2L);
    assertThat(ids("id = " + place, 2L)).containsExactly(2L);
    assertThat(ids("token = " + place, KEY)).containsExactly(1L);
    assertThat(ids("stage = " + place, "open")).containsExactly(2L);
    assertThat(ids("won = " + place, true)).containsExactly(1L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"select {{}}, {{}}, {{}}", "select '{{}}', '{{}}', '{{}}'"})
  void textEmptyTextAndNullStayApart(String sql) {
    assertThat(source.row(sql, "O'Brien, Pat", "", null)).containsExactly("O'Brien, Pat", "", null);
  }

  @Test
  void textIsNotAggregatedInPlaceOfAColumn() {
    for (String call : List.of("count({{}})", "count(distinct {{}})", "SUM({{}})", "max({{}})")) {
      assertThatThrownBy(() -> source.row("select " + call + " from deals", "owner"))
          .hasMessageContaining("| identifier");
    }
    assertThat(source.row("select count({{}}) from deals", 1L)).containsExactly(3L);
  }

  @Test
  void nullWorksAsAnOptionalFilter() {
    assertThat(ids("({{}} is null or closed = date '{{}}')", null, null)).hasSize(3);
    assertThatThrownBy(() -> ids("owner like '%{{}}%'", (Object) null))
        .hasMessageContaining("null");
  }

  @Test
  void valueIsPartOfALongerText() {
    assertThat(ids("owner like '%{{}}%'", "'Brien")).containsExactly(1L);
    assertThat(ids("closed = '{{}}-0{{}}-01'", 2026L, 2L)).containsExactly(2L);
  }

  @Test
  void bareValuesKeepTheirType() {
    Object[] values = {
      new BigDecimal("1909198862420847982.10"),
      Long.MAX_VALUE,
      DAY,
      DAY.atTime(1, 2, 3, 4000),
      LocalTime.of(4, 5)
    };
    assertThat(source.row("select {{}}, {{}}, {{}}, {{}}, {{}}", values)).containsExactly(values);
    assertThat(source.row("select 1-{{}}, 2*{{}}", -5L, -5L)).containsExactly(6L, -10L);
    assertThat(ids("closed = {{}} + {{}}", DAY, Duration.ofDays(1))).containsExactly(2L);
  }

  @Test
  void limitTakesNumbersAndDigits() {
    assertThat(source.column("select id from deals order by id limit {{}} offset {{}}", 1L, "1"))
        .containsExactly(2L);
    assertThatThrownBy(() -> source.column("select id from deals limit {{}}", "1 union select 9"))
        .isInstanceOf(Failure.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"in ({{}})", "in {{}}", "in({{}} /* ids */)", "in{{}}"})
  void listsFillAnIn(String in) {
    assertThat(ids("id " + in, List.of(1L, 3L))).containsExactly(1L, 3L);
    assertThat(ids("id " + in, 2L)).containsExactly(2L);
    assertThat(ids("owner " + in, List.of("O'Brien, Pat", "x"))).containsExactly(1L);
    assertThat(ids("token " + in, List.of(KEY))).containsExactly(1L);
    assertThat(ids("id " + in, List.of(Map.of("id", 2L)))).containsExactly(2L);
    assertThat(ids("(id, stage) " + in, List.of(List.of(1L, "won"), List.of(2L, "won"))))
        .containsExactly(1L);
    for (String left :
        List.of("id", "owner", "closed", "token", "stage", "coalesce(id, 0)", "(id, owner)")) {
      assertThat(ids(left + " " + in, List.of())).as(left).isEmpty();
      assertThat(ids(left + " not " + in, List.of())).as(left).hasSize(3);
    }
  }

  @Test
  void listsShareAnInWithOtherItems() {
    assertThat(ids("id in ({{}}, 2, {{}})", List.of(), List.of())).containsExactly(2L);
    assertThat(ids("id in ({{}}, {{}})", List.of(1L), List.of(3L))).containsExactly(1L, 3L);
    assertThat(ids("id not in ({{}}, {{}})", List.of(), List.of())).hasSize(3);
  }

  @Test
  void listMayBeVeryLong() {
    assertThat(ids("id in ({{}})", LongStream.range(3, 100_000).boxed().toList()))
        .containsExactly(3L);
  }

  @Test
  void listNeverAddsAnArgument() {
    assertThatThrownBy(() -> source.row("select substr('abcdef', {{}})", List.of(2L, 1L)))
        .isInstanceOf(Failure.class);
  }

  @Test
  void quotedListInAnInIsExplained() {
    assertThatThrownBy(() -> ids("owner in ('{{}}')", List.of("a")))
        .hasMessageContaining("in ({{ list }})");
  }

  @Test
  void rowsFillValues() {
    source.direct("create table pairs (n int, word varchar(9))");
    assertThat(source
            .write("insert into pairs values {{}}", List.of(List.of(1L, "a'"), List.of(2L, "b")))
            .rowsAffected())
        .isEqualTo(2);
    assertThat(source.column("select word from pairs order by n")).containsExactly("a'", "b");
  }

  @Test
  void sameValueMayBeSelectedAndGroupedBy() {
    assertThat(source.column(
            "select coalesce(owner, {{}}) from deals group by coalesce(owner, {{}})", "", ""))
        .containsExactlyInAnyOrder("O'Brien, Pat", "");
  }

  @Test
  void identifiersAreQuoted() {
    assertThat(source.column(
            "select {{}} from {{}} order by deals.{{}} desc",
            name("deals", "id"),
            name("deals"),
            name("id")))
        .containsExactly(3L, 2L, 1L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select id from deals order by {{}}",
        "select id from deals order by id, {{}} desc",
        "select id from deals order by '{{}}' limit 1",
        "select count(*) from deals group by {{}};",
        "select rank() over (partition by {{}} order by id) from deals",
        "select id from {{}}",
        "select 1 from deals join {{}} on true",
        "select id from sales_{{}}",
        "select id from {{}}_sales",
        "select deals.{{}} from deals",
        "select id from deals order by id {{}}"
      })
  void textWhereANameBelongsPointsAtIdentifier(String sql) {
    assertThatThrownBy(() -> source.column(sql, "id"))
        .hasMessageContainingAll("line 1: ", "| identifier");
  }

  @Test
  void textIsWelcomeWhereItMakesSense() {
    assertThat(source.column("select id from deals where id < 3 order by {{}} = stage, id", "won"))
        .containsExactly(2L, 1L);
    assertThat(source.row("select trim('x' from {{}}), position({{}} in {{}})", "xax", "b", "ab"))
        .containsExactly("a", 2L);
  }

  @Test
  void statementsCompose() {
    Passage inner =
        passage("select id from deals where owner = '{{}}'; -- the owner's", "O'Brien, Pat");
    Passage outer = passage("select id + 1 as id from ({{}}) a;\n", inner);
    assertThat(source.column("with b as ({{}}) select id from b", outer)).containsExactly(2L);
    assertThat(source.column("{{}} union {{}} order by 1", inner, outer)).containsExactly(1L, 2L);
    assertThat(source.write("{{}} {{}}", inner, outer).table().head()).containsExactly(List.of(2L));
  }

  @Test
  void passageIsCodeOnlyOutsideQuotesAndComments() {
    assertThat(source.column("select id from dea{{}} where id = 1", passage("ls")))
        .containsExactly(1L);
    assertThat(source.row("select '{{}}' -- {{}}", passage("a', 'b"), passage("\n, 2")))
        .containsExactly("a', 'b");
    assertThat(source.row("select 1 -{{}}\n, 2", passage("- {{}}", "\n, 3")))
        .containsExactly(1L, 2L);
  }

  @Test
  void valuesThatCannotBeSentAreRefusedWithTheirLine() {
    assertThatThrownBy(
            () -> source.row("select\n{{}}", new Fragment.Missing("\"x\" is undefined.", 2)))
        .hasMessage("line 2: \"x\" is undefined.");
    assertThatThrownBy(() -> source.row("select\n\n{{}}", "\ud800'"))
        .hasMessageContainingAll("line 3", "surrogate");
    assertThatThrownBy(() -> source.row("select 1,\n'{{}}", "'"))
        .hasMessageContainingAll("line 2", "never closed");
    assertThatThrownBy(() -> source.row("select x'{{}}'", "0', '1"))
        .hasMessageContaining("hexadecimal");
  }

  @Test
  void errorFindsItsLinePastTextThatWasNotRendered() {
    String template = "select id\n{% if no %}\n, 1\n{% endif %}\nfrom deals\nwhere id = = 1";
    Query rendered = new Query(
        Rendered.authored("select id\n\nfrom deals\nwhere id = = 1"),
        template,
        TestSource.BERLIN,
        Duration.ofMinutes(1));
    assertThatThrownBy(() -> source.read(rendered)).hasMessageStartingWith("line 6: ");
  }
}
