package dev.rondo.charts;

import java.util.Locale;

/** The ways to draw a chart. */
public enum ChartKind {
  /** Several series stand side by side. */
  BAR,
  STACKED,
  LINE,
  /** Several series overlap, since stacking them would turn a gap into a zero. */
  AREA,
  PIE,
  SCATTER;

  /** As reports and the API write it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean hasBars() {
    return this == BAR || this == STACKED;
  }
}
