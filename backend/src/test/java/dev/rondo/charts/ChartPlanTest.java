package dev.rondo.charts;

import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.charts.Chart.Scale;
import dev.rondo.charts.Chart.Series;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.formats.ValueCodec;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChartPlanTest {
  /** @param rows a JSON list of objects */
  static Chart chart(String settings, String rows) {
    return plan(settings).chart("", (List<?>) Json.parse(rows.replace('\'', '"')));
  }

  static ChartPlan plan(String settings) {
    Map<String, Object> fields = new HashMap<>(Map.of("x", "x", "y", "y"));
    for (String setting : settings.split(" ", -1)) {
      String[] parts = setting.split("=", -1);
      if (parts.length == 1) {
        fields.put("kind", setting);
      } else {
        fields.put(parts[0], parts[1].contains("+") ? List.of(parts[1].split("\\+")) : parts[1]);
      }
    }
    return new ChartPlan(new Fields(fields));
  }

  static List<Map<String, Object>> rows(int count, IntFunction<Object> x) {
    return IntStream.range(0, count)
        .mapToObj(index ->
            Map.<String, Object>of("x", x.apply(index), "y", (long) index, "s", "s" + index))
        .toList();
  }

  @Test
  void nullsAndMissingLabelsAreGapsAndDigitsAreKept() {
    Chart chart = chart(
        "line series=s",
        "[{'x':'b','y':1.50,'s':'A'},{'x':null,'y':null,'s':'A'},{'x':'a','y':9007199254740993,'s':null}]");

    List<Object> labels = List.of("b", "(none)", "a");
    assertThat(chart.series())
        .containsExactly(
            new Series("A", labels, asList(new BigDecimal("1.50"), null, null)),
            new Series("(none)", labels, asList(null, null, 9007199254740993L)));
    assertThat(chart.legend()).isTrue();
  }

  @Test
  void eachYColumnIsASeries() {
    Chart chart = chart("stacked y=won+lost", "[{'x':2026,'won':1,'lost':2}]");

    assertThat(chart.series())
        .containsExactly(
            new Series("won", List.of("2026"), List.of(1L)),
            new Series("lost", List.of("2026"), List.of(2L)));
    assertThat(chart.description()).isEqualTo("Stacked bar chart of won, lost by x");
  }

  @Test
  void datesAndNumbersArePutInOrderOnTheirOwnAxes() {
    Chart dates = chart("bar", "[{'x':'2026-03-01','y':1},{'x':'2026-01-01 00:00','y':2}]");
    Chart numbers = chart("line", "[{'x':10,'y':1},{'x':9.5,'y':2}]");

    assertThat(dates.scale()).isEqualTo(Scale.DATE);
    assertThat(dates.series().getFirst())
        .isEqualTo(new Series(
            "y", List.of(LocalDate.of(2026, 1, 1), LocalDate.of(2026, 3, 1)), List.of(2L, 1L)));
    assertThat(numbers.scale()).isEqualTo(Scale.NUMBER);
    assertThat(numbers.series().getFirst().y()).containsExactly(2L, 1L);
    assertThat(chart("line", "[{'x':'2026-02-31','y':1}]").scale()).isEqualTo(Scale.CATEGORY);
  }

  @Test
  void timesKeepTheirZoneExceptInTheHourThatRepeats() {
    ZonedDateTime night = ZonedDateTime.of(2026, 10, 25, 0, 0, 0, 0, ZoneId.of("Europe/Berlin"));

    Chart before = plan("line").chart("", rows(2, night::plusHours));
    Chart across = plan("line").chart("", rows(5, night::plusHours));
    Chart days = plan("line").chart("", rows(3, night::plusDays));

    assertThat(before.zone()).isEqualTo("Europe/Berlin");
    assertThat(before.series().getFirst().x()).endsWith(LocalDateTime.of(2026, 10, 25, 1, 0));
    assertThat(across.zone()).isEqualTo("UTC");
    assertThat(across.series().getFirst().x())
        .hasSize(5)
        .startsWith(LocalDateTime.of(2026, 10, 24, 22, 0));
    assertThat(days.series().getFirst().x()).endsWith(LocalDate.of(2026, 10, 27));
  }

  @Test
  void onlyAScatterMayRepeatAnX() {
    assertThat(chart("scatter", "[{'x':1,'y':1},{'x':1,'y':2}]").pointCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      bar | [{'x':'a','y':1},{'x':'a','y':2}] | "x" is a in more than one row, and a chart does not add rows up
      line | [{'x':1,'y':1},{'x':1.0,'y':2}] | "x" is 1.0 in more than one row
      area series=s | [{'x':'a','y':1,'s':'A'},{'x':'a','y':2,'s':'A'}] | more than one row of the series A
      bar | [{'x':'a','y':1},{'x':'b','y':'12'}] | "y" holds text in row 2
      pie | [{'x':'a','y':-1200.5}] | a pie cannot show a negative number, and "y" is -1,200.5 in row 1
      bar y=totl | [{'x':'a','total':1}] | no column "totl". Did you mean "total"? The columns are: x, total.
      line | [{'x':'2026-01-01','y':1},{'x':null,'y':2}] | "x" is null in row 2
      line | [{'x':1,'y':1e200}] | cannot be drawn
      scatter | [{'x':'a','y':1}] | a scatter chart needs numbers or dates
      bar | [1] | each row of a chart must be an object
      pie series=s | [] | a pie has one "y" and no "series"
      bar y=a+b series=s | [] | not both
      bar y=a+a | [] | each once
      donut | [] | must be one of bar, stacked, line, area, pie, scatter
      """)
  void refusesWhatItCannotDrawTruly(String settings, String rows, String message) {
    assertThatThrownBy(() -> chart(settings, rows))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesNaN() {
    assertThatThrownBy(() -> plan("line").chart("", List.of(Map.of("x", 1L, "y", Double.NaN))))
        .hasMessageContaining("\"y\" is NaN in row 1");
  }

  @ParameterizedTest
  @CsvSource({"line,5000,points", "bar,100,labels", "pie,10,slices", "line series=s,10,series"})
  void takesUpToEachLimitAndNoMore(String settings, int limit, String what) {
    assertThat(plan(settings).chart("", rows(limit, index -> "n" + index)).pointCount())
        .isEqualTo(limit);
    assertThatThrownBy(() -> plan(settings).chart("", rows(limit + 1, index -> "n" + index)))
        .hasMessageContaining(String.format(Locale.ROOT, "%,d %s at most", limit, what));
  }

  @Test
  void longNamesTurnTheBarsButMonthsDoNot() {
    assertThat(plan("bar")
            .chart("", rows(8, index -> "A customer's name " + index))
            .horizontal())
        .isTrue();
    assertThat(plan("bar").chart("", rows(24, index -> (2000 + index) + "-01")).horizontal())
        .isFalse();
    assertThat(plan("bar").chart("", rows(24, index -> 9000L - index)).horizontal())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'a'", "2.50", "'2026-01-01'", "'2026-01-01T10:00:00+02:00'"})
  void comesBackFromStorageAndFromJson(String x) {
    Chart chart = chart("line y=y+z", "[{'x':" + x + ",'y':12.50,'z':null}]");

    assertThat(Chart.from(ValueCodec.decodeMap(ValueCodec.encode(chart.value()))))
        .isEqualTo(chart);
    assertThat(Chart.from(Fields.of(Json.parse(Json.write(chart.value())), "it").values()))
        .isEqualTo(chart);
  }
}
