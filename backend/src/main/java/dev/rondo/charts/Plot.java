package dev.rondo.charts;

import dev.rondo.charts.Axis.Tick;
import dev.rondo.charts.Chart.Scale;
import dev.rondo.charts.Chart.Series;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The axes, grid and labels of every kind but the pie. {@link Marks} draws the data on them. */
final class Plot implements Picture.Drawing {
  private static final double LINE = 16;
  private static final double GAP = 8;

  private static final double SLANT = Math.toRadians(-45);
  private static final int MOST_SLANTED = 30;

  private final Chart chart;
  private final Look look;
  private final double closest;
  private final Axis along;
  private final Axis values;
  private final Rectangle2D area;

  /** How far slanted labels reach down, and to the left; zero when the labels lie flat. */
  private final double slantReach;

  Plot(Chart chart, Look look) {
    this.chart = chart;
    this.look = look;
    double[] places = chart.series().stream()
        .flatMapToDouble(series ->
            IntStream.range(0, series.x().size()).mapToDouble(index -> place(chart, series, index)))
        .distinct()
        .sorted()
        .toArray();
    closest = IntStream.range(1, places.length)
        .mapToDouble(index -> places[index] - places[index - 1])
        .min()
        .orElse(1);
    along = along(places);
    values = values(chart);

    double left = Picture.MARGIN + GAP + look.muted.widest(sideTicks().stream().map(Tick::label));
    double right = Picture.WIDTH - Picture.MARGIN - (chart.horizontal() ? 56 : GAP);
    double widest = look.muted.widest(along.ticks().stream().map(Tick::label));
    boolean slanted = chart.scale() == Scale.CATEGORY
        && !chart.horizontal()
        && places.length <= MOST_SLANTED
        && (widest + GAP) * places.length > right - left;
    slantReach = slanted ? widest * Math.cos(SLANT) : 0;
    left = Math.max(left, GAP + slantReach - (right - left) / places.length / 2);
    int abreast = chart.kind() == ChartKind.BAR ? chart.series().size() : 1;
    double band = Math.max(20, Math.min(Math.max(28, 14 + 14 * abreast), 900.0 / places.length));
    area = new Rectangle2D.Double(
        left,
        sideName().isEmpty() ? GAP : 2 * LINE,
        right - left,
        chart.horizontal() ? band * places.length : 270);
  }

  @Override
  public double height() {
    return area.getMaxY()
        + GAP
        + slantReach
        + (tickLines() + (bottomName().isEmpty() ? 0 : 1.4)) * LINE;
  }

  @Override
  public void draw(Graphics2D canvas) {
    canvas.setStroke(new BasicStroke(1));
    for (Tick tick : values.ticks()) {
      canvas.setColor(tick.at() == 0 ? Look.BASELINE : Look.GRID);
      canvas.draw(new Line2D.Double(point(along.low(), tick.at()), point(along.high(), tick.at())));
    }
    for (Tick tick : sideTicks()) {
      Point2D at = chart.horizontal() ? point(tick.at(), 0) : point(0, tick.at());
      look.muted.write(canvas, tick.label(), area.getX() - GAP, at.getY(), Pen.RIGHT);
    }
    if (slantReach > 0) {
      drawSlantedTicks(canvas);
    } else {
      drawBottomTicks(canvas);
    }
    double room = area.getWidth();
    look.muted.write(canvas, look.muted.fit(sideName(), room), Picture.MARGIN, GAP, Pen.LEFT);
    look.muted.write(
        canvas, look.muted.fit(bottomName(), room), area.getCenterX(), height() - 6, Pen.CENTRE);
    new Marks(chart, this, canvas, look.plain).draw();
  }

  /** Where a place along x and a value along y are in the picture. */
  Point2D point(double place, double value) {
    return chart.horizontal()
        ? new Point2D.Double(
            area.getX() + values.share(value) * area.getWidth(),
            area.getY() + along.share(place) * area.getHeight())
        : new Point2D.Double(
            area.getX() + along.share(place) * area.getWidth(),
            area.getMaxY() - values.share(value) * area.getHeight());
  }

  /** The pixels between the two closest places. */
  double band() {
    return point(along.low(), 0).distance(point(along.low() + closest, 0));
  }

  static double place(Chart chart, Series series, int index) {
    return chart.scale() == Scale.CATEGORY
        ? index
        : Positions.coordinate(series.x().get(index));
  }

  private void drawSlantedTicks(Graphics2D canvas) {
    for (Tick tick : along.ticks()) {
      Graphics2D turned = (Graphics2D) canvas.create();
      turned.rotate(SLANT, x(tick), area.getMaxY() + GAP);
      look.muted.write(turned, tick.label(), x(tick), area.getMaxY() + GAP, Pen.RIGHT);
      turned.dispose();
    }
  }

  /** Labels that would touch are thinned out evenly. */
  private void drawBottomTicks(Graphics2D canvas) {
    List<Tick> ticks = bottomTicks();
    double widest = look.muted.widest(
        ticks.stream().map(tick -> tick.label().lines().findFirst().orElse("")));
    double apart = ticks.size() < 2 ? area.getWidth() : x(ticks.get(1)) - x(ticks.getFirst());
    int every = (int) Math.min(ticks.size(), Math.ceil((widest + GAP) / apart));
    String context = "";
    for (int index = 0; index < ticks.size(); index++) {
      List<String> lines = ticks.get(index).label().lines().toList();
      context = lines.size() > 1 ? lines.getLast() : context;
      if (index % every == 0) {
        double x = x(ticks.get(index));
        writeWithin(canvas, lines.isEmpty() ? "" : lines.getFirst(), x, area.getMaxY() + LINE);
        writeWithin(canvas, context, x, area.getMaxY() + 2 * LINE);
        context = "";
        if (chart.scale() != Scale.CATEGORY) {
          canvas.setColor(Look.BASELINE);
          canvas.draw(new Line2D.Double(x, area.getMaxY(), x, area.getMaxY() + 4));
        }
      }
    }
  }

  private void writeWithin(Graphics2D canvas, String text, double x, double middle) {
    double half = look.muted.width(text) / 2 + 4;
    look.muted.write(canvas, text, Math.clamp(x, half, Picture.WIDTH - half), middle, Pen.CENTRE);
  }

  private double x(Tick tick) {
    return (chart.horizontal() ? point(0, tick.at()) : point(tick.at(), 0)).getX();
  }

  private List<Tick> sideTicks() {
    return (chart.horizontal() ? along : values).ticks();
  }

  private List<Tick> bottomTicks() {
    return (chart.horizontal() ? values : along).ticks();
  }

  private int tickLines() {
    return bottomTicks().stream().anyMatch(tick -> tick.label().contains("\n")) ? 2 : 1;
  }

  private String sideName() {
    return chart.horizontal() ? chart.xLabel() : chart.yLabel();
  }

  private String bottomName() {
    String zone = chart.zone().isEmpty() ? "" : " (" + chart.zone() + ")";
    return chart.horizontal() ? chart.yLabel() : (chart.xLabel() + zone).strip();
  }

  private Axis along(double[] places) {
    double first = places[0];
    double last = places[places.length - 1];
    return switch (chart.scale()) {
      case CATEGORY -> {
        List<Object> names = chart.series().getFirst().x();
        double room = chart.horizontal() ? 240 : Math.max(130, 600.0 / names.size() - GAP);
        yield new Axis(
            -0.5,
            last + 0.5,
            IntStream.range(0, names.size())
                .mapToObj(
                    index -> new Tick(index, look.muted.fit(names.get(index).toString(), room)))
                .toList());
      }
      case NUMBER -> {
        boolean whole = Arrays.stream(places).allMatch(place -> place % 1 == 0);
        Axis axis = Axis.ofNumbers(first, last, whole);
        // They may be years, which take no comma.
        List<Tick> ticks = axis.ticks().stream()
            .map(tick -> new Tick(tick.at(), tick.label().replace(",", "")))
            .toList();
        yield new Axis(axis.low(), axis.high(), ticks).padded((axis.high() - axis.low()) / 60);
      }
      case DATE, DATETIME ->
        Axis.ofTimes(first, last, closest)
            .padded(chart.kind().hasBars() || first == last ? closest * 0.6 : (last - first) / 60);
    };
  }

  /** Bars and areas start at zero. */
  private static Axis values(Chart chart) {
    DoubleSummaryStatistics range = chart.kind() == ChartKind.STACKED
        ? Marks.bars(chart).stream().mapToDouble(Marks.Bar::to).summaryStatistics()
        : chart.numbers().mapToDouble(Number::doubleValue).summaryStatistics();
    if (chart.kind().hasBars() || chart.kind() == ChartKind.AREA) {
      range.accept(0);
    }
    // The label of a negative bar needs room beyond its end.
    double spare = chart.kind() == ChartKind.BAR && range.getMin() < 0
        ? (range.getMax() - range.getMin()) / 6
        : 0;
    return Axis.ofNumbers(
        range.getMin() - spare,
        range.getMax(),
        chart.numbers().allMatch(number -> number.doubleValue() % 1 == 0));
  }
}
