package dev.rondo.markup;

import java.util.List;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/**
 * A picture that travels inside a mail.
 *
 * @param source such as {@code cid:picture-1@rondo}
 */
public record MailPicture(String source, String description) {
  /** Puts the pictures under the text of a document that {@link Markdown#mailHtml} wrote. */
  public static String addTo(String mailHtml, List<MailPicture> pictures) {
    int end = mailHtml.lastIndexOf("</div></body>");
    StringBuilder html = new StringBuilder(mailHtml);
    return html.insert(
            end < 0 ? html.length() : end,
            pictures.stream().map(MailPicture::html).collect(Collectors.joining()))
        .toString();
  }

  private String html() {
    return new Element("img")
            .attr("src", source)
            .attr("alt", description)
            .attr("width", "720")
            .attr("style", "display:block;max-width:100%;height:auto;margin:0 0 14px;border:0;")
            .outerHtml()
        + "\n";
  }
}
