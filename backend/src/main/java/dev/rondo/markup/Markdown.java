package dev.rondo.markup;

import dev.rondo.values.Rendered;
import java.util.function.Function;

/**
 * An author's Markdown with data in it. The author's text is parsed with the values hidden, and
 * they are put in afterwards, so a value adds no markup of any kind and reads as it was.
 */
public final class Markdown {
  private final Function<Function<Outline, String>, String> outline;

  public Markdown(Rendered rendered) {
    this.outline = Outline.prepare(rendered, MarkdownParser::parse);
  }

  /** Elements that are safe inside a page: no scripts, styles, forms or frames. */
  public String html() {
    return outline.apply(HtmlWriter::fragment);
  }

  /** A whole document, styled for mail programs. */
  public String mailHtml() {
    return outline.apply(HtmlWriter::mail);
  }

  public String plainText() {
    return outline.apply(parsed -> new Layout(parsed, new PlainNotation()).text(parsed.body()));
  }
}
