package dev.rondo.charts;

import dev.rondo.charts.Chart.Series;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Draws a chart's bars, lines or points on its axes. */
record Marks(Chart chart, Plot plot, Graphics2D canvas, Pen pen) {
  private static final int MOST_DOTS_ON_A_LINE = 31;

  record Bar(int series, double place, double from, double to, Number number) {}

  /** In a stack, negative numbers pile up under the axis and the others over it. */
  static List<Bar> bars(Chart chart) {
    List<Bar> bars = new ArrayList<>();
    Map<Double, Double> over = new HashMap<>();
    Map<Double, Double> under = new HashMap<>();
    for (int index = 0; index < chart.series().size(); index++) {
      Series series = chart.series().get(index);
      for (int at = 0; at < series.x().size(); at++) {
        Number number = series.y().get(at);
        if (number != null) {
          double place = Plot.place(chart, series, at);
          Map<Double, Double> pile = number.doubleValue() < 0 ? under : over;
          double from = chart.kind() == ChartKind.STACKED ? pile.getOrDefault(place, 0.0) : 0;
          pile.put(place, from + number.doubleValue());
          bars.add(new Bar(index, place, from, from + number.doubleValue(), number));
        }
      }
    }
    return bars;
  }

  void draw() {
    if (chart.kind().hasBars()) {
      drawBars();
      return;
    }
    for (int index = 0; index < chart.series().size(); index++) {
      Series series = chart.series().get(index);
      for (List<Point2D> stretch : stretches(series)) {
        if (chart.kind() == ChartKind.SCATTER) {
          canvas.setColor(Look.series(index, 190));
          dots(stretch, chart.pointCount() > 500 ? 2 : 3.5);
        } else {
          line(stretch, index);
          if (stretch.size() == 1 || series.x().size() <= MOST_DOTS_ON_A_LINE) {
            dots(stretch, 2.75);
          }
        }
      }
    }
  }

  private void drawBars() {
    int abreast = chart.kind() == ChartKind.BAR ? chart.series().size() : 1;
    double slot = Math.min(plot.band() * 0.74 / abreast, 72);
    double half = Math.max(slot > 6 ? slot - 1 : slot, 0.75) / 2;
    Optional<Function<Number, String>> format = labelFormat(abreast == 1 ? plot.band() : slot);
    for (Bar bar : bars(chart)) {
      double shift = abreast == 1 ? 0 : (bar.series() - (abreast - 1) / 2.0) * slot;
      Point2D from = plot.point(bar.place(), bar.from());
      Point2D to = plot.point(bar.place(), bar.to());
      Rectangle2D box = new Rectangle2D.Double();
      if (chart.horizontal()) {
        box.setFrameFromDiagonal(
            from.getX(), from.getY() + shift - half, to.getX(), to.getY() + shift + half);
      } else {
        box.setFrameFromDiagonal(
            from.getX() + shift - half, from.getY(), to.getX() + shift + half, to.getY());
      }
      canvas.setColor(Look.series(bar.series()));
      canvas.fill(box);
      format.ifPresent(written -> label(written.apply(bar.number()), box, bar.to() < 0));
    }
  }

  /** Bars are labelled exactly if all fit, or else rounded if all fit. A stack is not labelled. */
  private Optional<Function<Number, String>> labelFormat(double slot) {
    if (chart.kind() == ChartKind.STACKED || (chart.horizontal() && slot < 12)) {
      return Optional.empty();
    }
    double room = chart.horizontal() ? 66 : Math.min(slot - 4, 110);
    return Stream.<Function<Number, String>>of(Labels::exact, Labels::rounded)
        .filter(
            format -> chart.numbers().allMatch(number -> pen.width(format.apply(number)) <= room))
        .findFirst();
  }

  private void label(String text, Rectangle2D bar, boolean negative) {
    double half = pen.width(text) / 2;
    double x = bar.getCenterX();
    double y = bar.getCenterY();
    if (chart.horizontal()) {
      x = negative ? bar.getX() - 6 - half : bar.getMaxX() + 6 + half;
    } else {
      y = negative ? bar.getMaxY() + 10 : bar.getY() - 10;
    }
    canvas.setColor(Look.PAPER);
    canvas.fill(new Rectangle2D.Double(x - half - 2, y - 6, 2 * half + 4, 12));
    pen.write(canvas, text, x, y, Pen.CENTRE);
  }

  /** The runs of points between gaps. */
  private List<List<Point2D>> stretches(Series series) {
    List<List<Point2D>> stretches = new ArrayList<>();
    for (int at = 0; at < series.x().size(); at++) {
      Number number = series.y().get(at);
      if (number != null) {
        if (at == 0 || series.y().get(at - 1) == null) {
          stretches.add(new ArrayList<>());
        }
        stretches.getLast().add(plot.point(Plot.place(chart, series, at), number.doubleValue()));
      }
    }
    return stretches;
  }

  private void line(List<Point2D> points, int series) {
    Path2D line = new Path2D.Double();
    line.moveTo(points.getFirst().getX(), points.getFirst().getY());
    points.forEach(point -> line.lineTo(point.getX(), point.getY()));
    if (chart.kind() == ChartKind.AREA) {
      Path2D area = new Path2D.Double(line);
      double zero = plot.point(0, 0).getY();
      area.lineTo(points.getLast().getX(), zero);
      area.lineTo(points.getFirst().getX(), zero);
      canvas.setColor(Look.series(series, 46));
      canvas.fill(area);
    }
    canvas.setColor(Look.series(series));
    canvas.setStroke(new BasicStroke(
        points.size() > 300 ? 1 : 2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    canvas.draw(line);
  }

  private void dots(List<Point2D> points, double radius) {
    points.forEach(point -> canvas.fill(new Ellipse2D.Double(
        point.getX() - radius, point.getY() - radius, 2 * radius, 2 * radius)));
  }
}
