package dev.rondo.charts;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.text.AttributedString;
import java.util.Map;
import java.util.stream.Stream;

/** Measures and writes one line of text in one style. */
final class Pen {
  static final double LEFT = 0;
  static final double CENTRE = 0.5;
  static final double RIGHT = 1;

  private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);

  private final Font font;
  private final Font fallback;
  private final Color colour;

  Pen(float size, boolean bold, Color colour) {
    Typefaces faces = Typefaces.get();
    this.font = (bold ? faces.bold() : faces.regular()).deriveFont(size);
    this.fallback = faces.hasFallback()
        ? new Font(Font.SANS_SERIF, bold ? Font.BOLD : Font.PLAIN, 1).deriveFont(size)
        : font;
    this.colour = colour;
  }

  double width(String text) {
    return layout(text).getAdvance();
  }

  double widest(Stream<String> texts) {
    return texts.flatMap(String::lines).mapToDouble(this::width).max().orElse(0);
  }

  /** Text that is too wide loses its middle, since names often differ only at one end. */
  String fit(String text, double room) {
    String line = Labels.oneLine(text);
    int[] letters = line.codePoints().toArray();
    for (int kept = letters.length; kept > 1 && width(line) > room; ) {
      kept = Math.min(kept - 1, (int) (kept * room / width(line)) + 1);
      int tail = kept / 3;
      line = new String(letters, 0, kept - tail) + "…"
          + new String(letters, letters.length - tail, tail);
    }
    return line;
  }

  /**
   * @param middle the height of the middle of a capital letter
   * @param anchor the share of the text that lies to the left of x
   */
  void write(Graphics2D canvas, String text, double x, double middle, double anchor) {
    TextLayout layout = layout(text);
    canvas.setColor(colour);
    layout.draw(canvas, (float) (x - anchor * layout.getAdvance()), (float)
        (middle + font.getSize2D() * 0.36));
  }

  private TextLayout layout(String text) {
    String line = text.isEmpty() ? " " : text;
    AttributedString styled = new AttributedString(line, Map.of(TextAttribute.FONT, font));
    for (int at = 0; at < line.length(); at = line.offsetByCodePoints(at, 1)) {
      if (!font.canDisplay(line.codePointAt(at))) {
        styled.addAttribute(TextAttribute.FONT, fallback, at, line.offsetByCodePoints(at, 1));
      }
    }
    return new TextLayout(styled.getIterator(), SMOOTH);
  }
}
