package dev.rondo.charts;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.charts.Chart.Scale;
import dev.rondo.charts.Chart.Series;
import dev.rondo.errors.Spelling;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.values.Column;
import dev.rondo.values.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns to draw, and how. It turns rows into a chart without adding up, filling in or
 * leaving out anything: rows that cannot be drawn as they are get an error.
 */
public final class ChartPlan {
  public static final int MAX_POINTS = 5_000;

  /** Also the most slices: each has a colour of its own. */
  public static final int MAX_SERIES = 10;

  public static final int MAX_BAR_LABELS = 100;

  /** How many characters fit side by side under upright bars. */
  private static final int LABEL_ROOM = 90;

  private final ChartKind kind;
  private final String x;
  private final List<String> y;
  private final @Nullable String split;
  private final String xLabel;
  private final String yLabel;

  /** Reads {@code kind}, {@code x}, {@code y}, {@code series} and the two labels. */
  public ChartPlan(Fields fields) {
    kind = fields.choice("kind", ChartKind.class);
    x = fields.text("x");
    y = fields.texts("y");
    split = fields.optionalText("series").filter(name -> !name.isBlank()).orElse(null);
    if (y.isEmpty()) {
      throw new FieldFailure("y", "\"y\" is required: the column of numbers, or a list of them.");
    }
    if (y.size() > MAX_SERIES || Set.copyOf(y).size() < y.size()) {
      throw new FieldFailure("y", "\"y\" may name up to %d columns, each once.", MAX_SERIES);
    }
    if (kind == ChartKind.PIE && (split != null || y.size() > 1)) {
      throw new FieldFailure(
          split == null ? "y" : "series",
          "a pie has one \"y\" and no \"series\". Its slices come from \"x\".");
    }
    if (split != null && y.size() > 1) {
      throw new FieldFailure("series", "use either \"series\" or several \"y\" columns, not both.");
    }
    xLabel = Labels.line("x_label", fields.optionalText("x_label").orElse(x));
    yLabel = Labels.line(
        "y_label", fields.optionalText("y_label").orElse(y.size() == 1 ? y.getFirst() : ""));
  }

  /** From a list of objects, in which a missing key is a null. */
  public Chart chart(String title, List<?> objects) {
    checkPoints((long) objects.size() * y.size());
    List<Map<String, @Nullable Object>> rows = objects.stream()
        .map(object -> Fields.of(object, "each row of a chart").values())
        .toList();
    if (!rows.isEmpty()) {
      checkColumns(
          rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList());
    }
    return build(title, rows);
  }

  /** From a result, none of whose rows is read if there are too many. */
  public Chart chart(String title, StoredTable table, ResultStore results) {
    return chart(title, table.columns(), table.rowCount(), results.rows(table));
  }

  public Chart chart(String title, Table table) {
    return chart(title, table.columns(), table.rows().size(), table.rows());
  }

  private Chart chart(
      String title, List<Column> columns, long count, Iterable<List<@Nullable Object>> rows) {
    List<String> names = columns.stream().map(Column::name).toList();
    checkColumns(names);
    checkPoints(count * y.size());
    List<Map<String, @Nullable Object>> picked = new ArrayList<>();
    for (List<@Nullable Object> row : rows) {
      Map<String, @Nullable Object> cells = new HashMap<>();
      used().forEach(name -> cells.put(name, row.get(names.indexOf(name))));
      picked.add(cells);
    }
    return build(title, picked);
  }

  private Stream<String> used() {
    return Stream.concat(Stream.of(x, split).filter(Objects::nonNull), y.stream());
  }

  private void checkColumns(List<String> names) {
    used().filter(name -> !names.contains(name)).findFirst().ifPresent(name -> {
      throw badInput(
          "there is no column \"%s\".%s The columns are: %s.",
          name,
          Spelling.didYouMean(name, names),
          names.isEmpty() ? "none" : String.join(", ", names));
    });
  }

  private static void checkPoints(long points) {
    if (points > MAX_POINTS) {
      throw tooLarge(
          "a chart shows %,d points at most, and this one would have %,d. Group or filter the rows first.",
          MAX_POINTS, points);
    }
  }

  private Chart build(String title, List<Map<String, @Nullable Object>> rows) {
    List<@Nullable Object> cells = new ArrayList<>();
    rows.forEach(row -> cells.add(row.get(x)));
    Positions positions = Positions.of(kind, x, cells);
    Map<String, List<Point>> points = new LinkedHashMap<>();
    for (int index = 0; index < rows.size(); index++) {
      Map<String, @Nullable Object> row = rows.get(index);
      for (String column : y) {
        points
            .computeIfAbsent(
                split == null ? column : Labels.of(split, row.get(split)),
                name -> new ArrayList<>())
            .add(new Point(
                positions.values().get(index), number(column, row.get(column), index + 1)));
      }
    }
    if (points.size() > MAX_SERIES) {
      throw tooLarge(
          "a chart shows %d series at most, and \"%s\" has %,d different values. Keep the largest, or group the rest as one.",
          MAX_SERIES, split, points.size());
    }
    List<Object> categories = positions.scale() == Scale.CATEGORY
        ? positions.values().stream().distinct().toList()
        : List.of();
    checkCategories(categories.size());
    List<Series> series = new ArrayList<>();
    points.forEach((name, own) -> series.add(series(name, own, categories)));
    return new Chart(
        kind,
        Labels.line("title", title),
        xLabel,
        yLabel,
        positions.scale(),
        positions.zone(),
        kind.hasBars() && needsRoom(categories),
        !rows.isEmpty() && (split != null || y.size() > 1),
        series);
  }

  private record Point(Object x, @Nullable Number y) {}

  private @Nullable Number number(String column, @Nullable Object cell, int row) {
    if (cell == null) {
      return null;
    }
    if (!(cell instanceof Number number)) {
      throw badInput(
          "\"y\" must be a column of numbers, but \"%s\" holds %s in row %,d. Choose another column, or convert it to a number.",
          column, Fields.describe(cell), row);
    }
    Positions.checkDrawable(column, number, row);
    if (kind == ChartKind.PIE && number.doubleValue() < 0) {
      throw badInput(
          "a pie cannot show a negative number, and \"%s\" is %s in row %,d. Use a bar chart.",
          column, Labels.exact(number), row);
    }
    return number;
  }

  private void checkCategories(int count) {
    int most = kind == ChartKind.PIE ? MAX_SERIES : kind.hasBars() ? MAX_BAR_LABELS : MAX_POINTS;
    if (count > most) {
      throw tooLarge(
          "a %s chart shows %d %s at most, and \"%s\" has %,d different values. Keep the largest, or group the rest as one.",
          kind.word(), most, kind == ChartKind.PIE ? "slices" : "labels", x, count);
    }
  }

  /** Categories keep the order of the rows. Numbers and times are put in their own. */
  private Series series(String name, List<Point> points, List<Object> categories) {
    List<Point> ordered = points;
    if (kind != ChartKind.SCATTER) {
      Map<Object, Point> byX =
          categories.isEmpty() ? new TreeMap<>(Positions::compare) : new HashMap<>();
      for (Point point : points) {
        if (byX.put(point.x(), point) != null) {
          throw badInput(
              "\"%s\" is %s in more than one row%s, and a chart does not add rows up. Group them first%s.",
              x,
              Labels.of(x, point.x()),
              split == null ? "" : " of the series " + name,
              split == null && kind != ChartKind.PIE
                  ? ", or set \"series\" to the column that tells them apart"
                  : "");
        }
      }
      ordered = categories.isEmpty()
          ? List.copyOf(byX.values())
          : categories.stream()
              .map(at -> byX.getOrDefault(at, new Point(at, null)))
              .toList();
    }
    List<@Nullable Number> numbers = new ArrayList<>();
    ordered.forEach(point -> numbers.add(point.y()));
    return new Series(name, ordered.stream().map(Point::x).toList(), numbers);
  }

  /** Labels that count upwards, such as 2026-01, stay under the bars, where some may be skipped. */
  private static boolean needsRoom(List<Object> categories) {
    List<String> labels = categories.stream().map(Object::toString).toList();
    int longest = labels.stream().mapToInt(String::length).max().orElse(0);
    boolean counts = labels.stream().allMatch(label -> label.matches("\\d[\\d:QW -]{0,9}"))
        && labels.equals(labels.stream()
            .sorted(Comparator.comparingInt(String::length).thenComparing(label -> label))
            .toList());
    return !counts && labels.size() * (longest + 2) > LABEL_ROOM;
  }
}
