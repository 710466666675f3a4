package dev.rondo.charts;

import static java.util.Objects.requireNonNull;

import dev.rondo.formats.Fields;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that it takes to draw a chart, in the browser or as a picture. {@link ChartPlan} makes one.
 *
 * @param title empty when there is none, as the labels and the zone may be
 * @param zone the time zone that the times along x are in
 * @param horizontal whether the bars lie on their side, to leave room for their labels
 * @param legend whether the series need naming, which a lone column does not
 */
public record Chart(
    ChartKind kind,
    String title,
    String xLabel,
    String yLabel,
    Scale scale,
    String zone,
    boolean horizontal,
    boolean legend,
    List<Series> series) {
  /** What the x values are. */
  public enum Scale {
    /** {@code String}. Every series has every category, in the same order. */
    CATEGORY,
    /** {@code Number} */
    NUMBER,
    /** {@code LocalDate} */
    DATE,
    /** {@code LocalDateTime} */
    DATETIME
  }

  /** @param y the exact number at each x, or null for a gap */
  public record Series(String name, List<Object> x, List<@Nullable Number> y) {}

  /** Reads back what {@link #value} gave, also after a trip through JSON. */
  public static Chart from(Map<String, @Nullable Object> value) {
    Fields fields = new Fields(value);
    Scale scale = fields.choice("x_type", Scale.class);
    return new Chart(
        fields.choice("kind", ChartKind.class),
        fields.optionalText("title").orElse(""),
        fields.optionalText("x_label").orElse(""),
        fields.optionalText("y_label").orElse(""),
        scale,
        fields.optionalText("zone").orElse(""),
        fields.flag("horizontal", false),
        fields.flag("legend", false),
        fields.list("series").stream()
            .map(series -> series(Fields.of(series, "a series"), scale))
            .toList());
  }

  /** The chart in a block's output, if it has one. */
  public static Optional<Chart> in(Map<String, @Nullable Object> output) {
    return output.get("chart") instanceof Map
        ? Optional.of(from(new Fields(output).map("chart")))
        : Optional.empty();
  }

  /** The specification, as it is stored and as the API gives it. */
  public Map<String, @Nullable Object> value() {
    Map<String, @Nullable Object> value = new LinkedHashMap<>();
    value.put("kind", kind.word());
    value.put("title", title);
    value.put("description", description());
    value.put("x_label", xLabel);
    value.put("y_label", yLabel);
    value.put("x_type", scale.name().toLowerCase(Locale.ROOT));
    value.put("zone", zone);
    value.put("horizontal", horizontal);
    value.put("legend", legend);
    value.put("series", series.stream().map(Chart::value).toList());
    return value;
  }

  /** One line for those who cannot see the chart. */
  public String description() {
    String form = switch (kind) {
      case BAR -> "Bar chart";
      case STACKED -> "Stacked bar chart";
      case LINE -> "Line chart";
      case AREA -> "Area chart";
      case PIE -> "Pie chart";
      case SCATTER -> "Scatter chart";
    };
    List<String> names = series.stream().map(Series::name).toList();
    return (title.isEmpty() ? "" : title + ": ")
        + form
        + (isEmpty()
            ? " with no data"
            : " of " + (yLabel.isEmpty() ? String.join(", ", names) : yLabel))
        + (isEmpty() || xLabel.isEmpty() ? "" : " by " + xLabel);
  }

  /** How many numbers it shows. */
  public long pointCount() {
    return numbers().count();
  }

  /** A picture that is twice as wide as the 720 pixels that it should be shown at. */
  public byte[] png() {
    return Picture.png(this);
  }

  boolean isEmpty() {
    return pointCount() == 0;
  }

  Stream<Number> numbers() {
    return series.stream().flatMap(one -> one.y().stream()).filter(Objects::nonNull);
  }

  private static Map<String, Object> value(Series series) {
    Map<String, Object> value = new LinkedHashMap<>();
    value.put("name", series.name());
    value.put("x", series.x());
    value.put("y", series.y());
    return value;
  }

  private static Series series(Fields fields, Scale scale) {
    List<@Nullable Number> y = new ArrayList<>();
    fields.list("y").forEach(number -> y.add((Number) number));
    return new Series(
        fields.optionalText("name").orElse(""),
        fields.list("x").stream().map(x -> position(requireNonNull(x), scale)).toList(),
        y);
  }

  private static Object position(Object x, Scale scale) {
    return switch (scale) {
      case CATEGORY, NUMBER -> x;
      case DATE -> LocalDate.parse(x.toString());
      case DATETIME -> LocalDateTime.parse(x.toString());
    };
  }
}
