package dev.rondo.charts;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A chart as a PNG: its title, its legend, and under them the drawing. */
final class Picture {
  static final int WIDTH = 720;
  static final int MARGIN = 20;

  private static final int DENSITY = 2;
  private static final int ROW = 22;
  private static final int ROOM = WIDTH - 2 * MARGIN;

  /** The part under the title and legend. Its own top is at 0. */
  interface Drawing {
    double height();

    void draw(Graphics2D canvas);
  }

  private record Key(String name, double x, int row) {}

  private Picture() {}

  static byte[] png(Chart chart) {
    Look look = new Look();
    Drawing drawing = drawing(chart, look);
    List<String> title = titleLines(chart.title(), look.title);
    List<Key> legend = legend(chart, look.plain);
    int legendTop = MARGIN + title.size() * ROW + (title.isEmpty() ? 0 : 6);
    int top = legendTop + (legend.isEmpty() ? 0 : (legend.getLast().row() + 1) * ROW + 4);
    int height = top + (int) Math.ceil(drawing.height()) + MARGIN;

    BufferedImage image =
        new BufferedImage(WIDTH * DENSITY, height * DENSITY, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.scale(DENSITY, DENSITY);
    canvas.setColor(Look.PAPER);
    canvas.fillRect(0, 0, WIDTH, height);
    for (int line = 0; line < title.size(); line++) {
      look.title.write(canvas, title.get(line), MARGIN, MARGIN + 8 + line * ROW, Pen.LEFT);
    }
    for (int index = 0; index < legend.size(); index++) {
      Key key = legend.get(index);
      double middle = legendTop + 8 + key.row() * ROW;
      swatch(canvas, index, key.x(), middle);
      look.plain.write(canvas, key.name(), key.x() + 16, middle, Pen.LEFT);
    }
    canvas.translate(0, top);
    drawing.draw(canvas);
    canvas.dispose();
    return encode(image);
  }

  static void swatch(Graphics2D canvas, int series, double x, double middle) {
    canvas.setColor(Look.series(series));
    canvas.fill(new RoundRectangle2D.Double(x, middle - 5, 10, 10, 4, 4));
  }

  private static Drawing drawing(Chart chart, Look look) {
    if (chart.isEmpty()) {
      return new Notice("No data to show", look.muted);
    }
    if (chart.kind() != ChartKind.PIE) {
      return new Plot(chart, look);
    }
    return chart.numbers().allMatch(number -> number.doubleValue() == 0)
        ? new Notice("Every value is zero", look.muted)
        : new Pie(chart.series().getFirst(), look);
  }

  private static List<String> titleLines(String title, Pen pen) {
    List<String> lines = new ArrayList<>();
    for (String word : title.isEmpty() ? new String[0] : title.split(" ", -1)) {
      if (!lines.isEmpty() && pen.width(lines.getLast() + " " + word) <= ROOM) {
        lines.add(lines.removeLast() + " " + word);
      } else {
        lines.add(pen.fit(word, ROOM));
      }
    }
    return lines;
  }

  private static List<Key> legend(Chart chart, Pen pen) {
    List<Key> keys = new ArrayList<>();
    double x = MARGIN;
    int row = 0;
    for (Chart.Series series : chart.legend() ? chart.series() : List.<Chart.Series>of()) {
      String name = pen.fit(series.name(), 300);
      double width = 16 + pen.width(name);
      if (x + width > WIDTH - MARGIN) {
        x = MARGIN;
        row++;
      }
      keys.add(new Key(name, x, row));
      x += width + 18;
    }
    return keys;
  }

  private static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private record Notice(String text, Pen pen) implements Drawing {
    @Override
    public double height() {
      return 96;
    }

    @Override
    public void draw(Graphics2D canvas) {
      canvas.setColor(Look.GRID);
      canvas.draw(new RoundRectangle2D.Double(MARGIN, 0, ROOM, height(), 12, 12));
      pen.write(canvas, text, WIDTH / 2.0, height() / 2, Pen.CENTRE);
    }
  }
}
