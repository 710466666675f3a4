package dev.rondo.markup;

import dev.rondo.values.Rendered;

/**
 * An author's Markdown with data in it. The author's text is parsed with the values hidden, and
 * they are put in afterwards, so a value adds no markup of any kind and reads as it was.
 */
public final class Markdown {
  private final Outline outline;

  public Markdown(Rendered rendered) {
    this.outline = Outline.of(rendered, MarkdownParser::parse);
  }

  /** Elements that are safe inside a page: no scripts, styles, forms or frames. */
  public String html() {
    return HtmlWriter.fragment(outline);
  }

  /** A whole document, styled for mail programs. */
  public String mailHtml() {
    return HtmlWriter.mail(outline);
  }

  public String plainText() {
    return new Layout(outline, new PlainNotation()).text(outline.body());
  }
}
