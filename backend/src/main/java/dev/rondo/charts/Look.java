package dev.rondo.charts;

import java.awt.Color;

/** The colours and text styles of a picture, which are those of the app's light theme. */
final class Look {
  static final Color PAPER = Color.WHITE;
  static final Color GRID = new Color(0xe9e5dd);
  static final Color BASELINE = new Color(0xaaa395);

  /** Brass, then colours that stay apart with the common kinds of colour blindness. */
  private static final int[] SERIES = {
    0xc9982f, 0x3d6fa3, 0x44aa99, 0x882255, 0x88ccee, 0x117733, 0xcc6677, 0x332288, 0xa39c8f,
    0xaa4499
  };

  private static final Color TEXT = new Color(0x24211c);

  final Pen title = new Pen(16, true, TEXT);
  final Pen plain = new Pen(12, false, TEXT);
  final Pen muted = new Pen(12, false, new Color(0x696357));

  static Color series(int index) {
    return new Color(SERIES[index]);
  }

  static Color series(int index, int alpha) {
    return new Color(alpha << 24 | SERIES[index], true);
  }
}
