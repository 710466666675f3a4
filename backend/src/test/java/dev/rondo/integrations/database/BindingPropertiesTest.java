package dev.rondo.integrations.database;

import static dev.rondo.integrations.database.TestSource.name;
import static dev.rondo.integrations.database.TestSource.passage;
import static dev.rondo.integrations.database.TestSource.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.values.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;

/** Whatever a text holds and wherever it stands, a real server gives back exactly that text. */
class BindingPropertiesTest {
  /** An expression, and what it must give, with {@code {{}}} for the value in both. */
  record Spot(String sql, String gives) {}

  private static final List<Spot> EVERYWHERE = List.of(
      new Spot("{{}}", "{{}}"),
      new Spot("'{{}}'", "{{}}"),
      new Spot("'''{{}}''--{{}}/*'", "'{{}}'--{{}}/*"),
      new Spot("'a' /* it's {{}} */", "a"),
      new Spot("'b' /* *{{}}/ ' */", "b"),
      new Spot("-- it's {{}}\n{{}}", "{{}}"),
      new Spot("case when {{}} in ({{}}) then 'c' end", "c"));

  private static final List<Spot> POSTGRES = List.of(
      new Spot("E'\\'{{}}\\\\'", "'{{}}\\"),
      new Spot("e'a'\n'{{}}'", "a{{}}"),
      new Spot("$$'{{}}$$", "'{{}}"),
      new Spot("$a$${{}}a${{}}$a$", "${{}}a${{}}"),
      new Spot("/* /* ' */ {{}} */ {{}}", "{{}}"),
      new Spot("(select {{}} as a$$)", "{{}}"));

  private static final List<Spot> MARIADB = List.of(
      new Spot("# it's {{}}\r{{}}\n{{}}", "{{}}"),
      new Spot("/* /* */ {{}}", "{{}}"),
      new Spot("(select {{}} as `it's`)", "{{}}"));

  private static final Spot ESCAPING = new Spot("'\\'{{}}\\\\'", "'{{}}\\");
  private static final Spot NOT_ESCAPING = new Spot("'\\{{}}\\'", "\\{{}}\\");
  private static final Spot DOUBLE_QUOTED = new Spot("\"'{{}}\"\"\"", "'{{}}\"");

  private static TestSource postgres;
  private static TestSource mariadb;
  private static TestSource oldStyle;

  @AfterContainer
  static void close() {
    Stream.of(postgres, oldStyle, mariadb).filter(Objects::nonNull).forEach(TestSource::close);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "'", "''", "\"", "`", "\\", "\\'", "$", "$$", "$a$", "a", "E", "--", "-- ", "#", "/*",
            "*/", "/*!", ";", "\n", "\r", " ", "?", "{", "}", "{d ", "(", ")", ",", "%", "NULL",
            "é", "縗", "😀", "’", "ʼ", "\u001a")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  @Property(tries = 200, seed = "1")
  void postgresGivesEveryTextBack(@ForAll("texts") String text, @ForAll long order) {
    check(postgres(), text, order, POSTGRES, NOT_ESCAPING);
    List<Object> list = Arrays.asList(text, null, text);
    assertThat(postgres().row("select {{}}::text[], '{}'::text[] || {{}}", list, list))
        .containsExactly(list, list);
  }

  @Property(tries = 100, seed = "2")
  void postgresWithOldStyleStringsGivesEveryTextBack(
      @ForAll("texts") String text, @ForAll long order) {
    if (oldStyle == null) {
      oldStyle = TestSource.postgres();
      oldStyle.direct("alter database %s set standard_conforming_strings = off"
          .formatted(oldStyle.direct("select current_database()")));
    }
    check(oldStyle, text, order, POSTGRES, ESCAPING);
  }

  @Property(tries = 300, seed = "3")
  void mariadbGivesEveryTextBackInEveryMode(
      @ForAll("texts") String text,
      @ForAll long order,
      @ForAll boolean escapes,
      @ForAll boolean ansi) {
    String mode =
        (escapes ? "" : "NO_BACKSLASH_ESCAPES,") + (ansi ? "ANSI_QUOTES" : "STRICT_ALL_TABLES");
    mariadb().direct("set global sql_mode = '" + mode + "'");
    try {
      // The reset after a query is what makes a pooled session take up the new mode.
      assertThat(mariadb().column("select 1")).hasSize(1);
      assertThat(mariadb().column("select @@sql_mode").toString().contains("ANSI"))
          .isEqualTo(ansi);
      check(
          mariadb(),
          text,
          order,
          MARIADB,
          escapes ? ESCAPING : NOT_ESCAPING,
          ansi ? EVERYWHERE.getFirst() : DOUBLE_QUOTED);
    } finally {
      mariadb().direct("set global sql_mode = default");
    }
  }

  @Property(tries = 100, seed = "4")
  void namesAreQuotedWhateverTheyHold(@ForAll("texts") String text) {
    String label = "<" + text.replace("😀", "") + ">";
    assertThat(postgres()
            .read(query("select 1 as {{}}, 2 as \"{{}}!\"", name(label), label))
            .columns())
        .extracting(Column::name)
        .containsExactly(label, label + "!");
    assertThat(mariadb()
            .read(query("select 1 as {{}}, 2 as `{{}}!`", name(label), label))
            .columns())
        .extracting(Column::name)
        .containsExactly(label, label + "!");
  }

  /** One statement holds every spot in a random order, so a slip in one would derail the others. */
  private static void check(
      TestSource source, String text, long order, List<Spot> own, Spot... more) {
    List<Spot> spots = new ArrayList<>(EVERYWHERE);
    spots.addAll(own);
    spots.addAll(List.of(more));
    Collections.shuffle(spots, new Random(order));
    String sql =
        spots.stream().map(Spot::sql).collect(Collectors.joining(", ", "select ", "; -- end"));
    Object[] values = Collections.nCopies(sql.split(Pattern.quote("{{}}"), -1).length - 1, text)
        .toArray();
    Object[] expected =
        spots.stream().map(spot -> spot.gives().replace("{{}}", text)).toArray();

    assertThat(source.row(sql, values)).containsExactly(expected);
    assertThat(source.row("({{}})", passage(sql, values))).containsExactly(expected);
  }

  private static TestSource postgres() {
    if (postgres == null) {
      postgres = TestSource.postgres();
    }
    return postgres;
  }

  private static TestSource mariadb() {
    if (mariadb == null) {
      mariadb = TestSource.mariadb();
    }
    return mariadb;
  }
}
