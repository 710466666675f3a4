package dev.rondo.markup;

/** A line of a laid-out message. Lines of code are to be shown in a font of fixed width. */
record Line(String text, boolean code) {
  static final Line BLANK = new Line("", false);
}
