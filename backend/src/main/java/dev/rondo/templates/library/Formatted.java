package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Text;

/** The text that {@code %} or {@code format} builds from a pattern. All of it is data. */
final class Formatted {
  private final Object pattern;
  private final StringBuilder out = new StringBuilder();
  private Object gap;

  Formatted(Object pattern) {
    this.pattern = pattern;
    this.gap = Text.inheritGap("", pattern);
  }

  void literal(String text, int from, int to) {
    out.append(text, from, to);
  }

  /** Adds the text that stands for a value. */
  void field(String text, Object value) {
    Budget.checkLength((long) out.length() + text.length());
    Budget.work(text.length() + 8L);
    out.append(text);
    gap = Text.inheritGap(gap, value);
  }

  /** In a pattern that is markup, values that are not get escaped. */
  String escapeIfNeeded(String text, Object value) {
    return Text.isMarkup(pattern) && !Text.isMarkup(value) ? Markup.escapeHtml(text) : text;
  }

  Object finish() {
    return Text.inheritGap(Markup.like(pattern, Budget.charged(out)), gap);
  }

  /** The conversions {@code s}, {@code r} and {@code a}. */
  static String convert(Object value, char conversion) {
    if (conversion == 's') {
      return Printer.text(value);
    }
    StringBuilder text = new StringBuilder();
    Printer.representation(value).codePoints().forEach(c -> {
      text.append(conversion == 'a' && c > 127 ? Printer.escape(c) : Character.toString(c));
      Budget.checkLength(text.length());
    });
    return text.toString();
  }
}
