package dev.rondo.values;

/** A language that authors write templates in and that data must not be able to speak. */
public enum Language {
  SQL,
  /** The Markdown of text and email blocks, and the text of Slack posts. */
  MARKUP,
  /** What {@code | tojson} gives. */
  JSON,
  /** What {@code | urlencode} gives. */
  URL
}
