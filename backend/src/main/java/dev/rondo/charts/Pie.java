package dev.rondo.charts;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/** Slices clockwise from the top, beside a list of their names, values and shares. */
record Pie(Chart.Series slices, Look look) implements Picture.Drawing {
  private static final double SIZE = 260;
  private static final double ROW = 26;
  private static final double LIST_LEFT = Picture.MARGIN + SIZE + 44;
  private static final double RIGHT = Picture.WIDTH - Picture.MARGIN;

  @Override
  public double height() {
    return SIZE + 8;
  }

  @Override
  public void draw(Graphics2D canvas) {
    List<Number> numbers = slices.y().stream().filter(Objects::nonNull).toList();
    double total = numbers.stream().mapToDouble(Number::doubleValue).sum();
    Function<Number, String> format = look.plain.widest(numbers.stream().map(Labels::exact)) <= 120
        ? Labels::exact
        : Labels::rounded;
    double nameRoom =
        RIGHT - LIST_LEFT - 92 - Math.max(50, look.plain.widest(numbers.stream().map(format)));
    double angle = 90;
    for (int index = 0; index < slices.x().size(); index++) {
      Number number = slices.y().get(index);
      double share = number == null ? 0 : number.doubleValue() / total;
      slice(canvas, index, angle, share);
      angle -= 360 * share;

      double middle = height() / 2 + (index - (slices.x().size() - 1) / 2.0) * ROW;
      Picture.swatch(canvas, index, LIST_LEFT, middle);
      look.plain.write(
          canvas,
          look.plain.fit(slices.x().get(index).toString(), nameRoom),
          LIST_LEFT + 18,
          middle,
          Pen.LEFT);
      if (number == null) {
        look.muted.write(canvas, "no value", RIGHT - 60, middle, Pen.RIGHT);
      } else {
        look.plain.write(canvas, format.apply(number), RIGHT - 60, middle, Pen.RIGHT);
        look.muted.write(canvas, percent(share), RIGHT, middle, Pen.RIGHT);
      }
    }
    canvas.setColor(Look.PAPER);
    canvas.fill(new Ellipse2D.Double(Picture.MARGIN + SIZE / 4, 4 + SIZE / 4, SIZE / 2, SIZE / 2));
  }

  private static void slice(Graphics2D canvas, int index, double angle, double share) {
    Arc2D slice = new Arc2D.Double(Picture.MARGIN, 4, SIZE, SIZE, angle, -360 * share, Arc2D.PIE);
    canvas.setColor(Look.series(index));
    canvas.fill(slice);
    if (share > 0 && share < 1) {
      canvas.setColor(Look.PAPER);
      canvas.setStroke(new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
      canvas.draw(slice);
    }
  }

  /** Never rounds a part to none or to all. */
  private static String percent(double share) {
    if (share > 0 && share < 0.001) {
      return "<0.1%";
    }
    return share > 0.999 && share < 1
        ? ">99.9%"
        : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
