package dev.rondo.markup;

import dev.rondo.values.Fragment;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Writes an outline as HTML. */
final class HtmlWriter {
  private static final String MONOSPACE =
      "font-family:ui-monospace,Menlo,Consolas,monospace;font-size:13px;";
  private static final String CELL =
      "padding:6px 12px;border-bottom:1px solid #e7e3dc;vertical-align:top;";

  /** Mail programs drop style sheets, so each element carries its own. */
  private static final Map<String, String> MAIL_STYLES = Map.ofEntries(
      Map.entry("h1", "margin:24px 0 12px;font-size:24px;line-height:1.25;"),
      Map.entry("h2", "margin:24px 0 10px;font-size:19px;line-height:1.3;"),
      Map.entry("h3", "margin:20px 0 8px;font-size:16px;"),
      Map.entry("p", "margin:0 0 14px;"),
      Map.entry("ul", "margin:0 0 14px;padding-left:24px;"),
      Map.entry("ol", "margin:0 0 14px;padding-left:24px;"),
      Map.entry("a", "color:#8a5d0b;"),
      Map.entry(
          "blockquote",
          "margin:0 0 14px;padding-left:14px;border-left:3px solid #d9d3c7;color:#5f5a52;"),
      Map.entry(
          "pre",
          MONOSPACE
              + "margin:0 0 14px;padding:12px;background:#f5f3ee;border-radius:6px;overflow-x:auto;"),
      Map.entry("code", MONOSPACE + "background:#f5f3ee;"),
      Map.entry("hr", "margin:24px 0;border:0;border-top:1px solid #e7e3dc;"),
      Map.entry("img", "max-width:100%;"),
      Map.entry(
          "table",
          "margin:0 0 16px;border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums;"),
      Map.entry("th", CELL + "background:#f5f3ee;font-weight:600;"),
      Map.entry("td", CELL));

  private final Outline outline;
  private final boolean styled;

  private HtmlWriter(Outline outline, boolean styled) {
    this.outline = outline;
    this.styled = styled;
  }

  /** Elements without styles, which could otherwise cover the page that they are put in. */
  static String fragment(Outline outline) {
    return new HtmlWriter(outline, false).write();
  }

  static String mail(Outline outline) {
    return """
      <!DOCTYPE html>
      <html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"></head>
      <body style="margin:0;padding:16px;"><div style="max-width:760px;color:#26231f;font-size:15px;\
      line-height:1.5;font-family:-apple-system,'Segoe UI',Helvetica,Arial,sans-serif;">
      %s
      </div></body></html>
      """.formatted(new HtmlWriter(outline, true).write());
  }

  private String write() {
    Element body = outline.body().clone();
    for (Element element : body.getAllElements()) {
      if (element.nameIs(Outline.TABLE_VALUE)) {
        element.replaceWith(new DataNode(table(outline.grid(element))));
      } else if (element.nameIs("code") || (element.nameIs("pre") && element.childrenSize() == 0)) {
        String code = escape(outline.code(element));
        boolean keepsLines = element.nameIs("pre") || Outline.isInside(element, "pre");
        element.empty().appendChild(new DataNode(keepsLines ? code : code.replace("\n", "<br>")));
      }
      style(element);
    }
    for (TextNode text : body.nodeStream(TextNode.class).toList()) {
      if (outline.mask().hidesAnything(text.getWholeText())) {
        StringBuilder html = new StringBuilder();
        outline
            .mask()
            .reveal(text.getWholeText())
            .forEach(fragment -> html.append(
                fragment instanceof Fragment.Authored
                    ? escape(fragment.text())
                    : value(fragment.text())));
        text.replaceWith(new DataNode(html.toString()));
      }
    }
    return body.html().strip();
  }

  private void style(Element element) {
    if (element.nameIs("th") && !element.hasAttr("align")) {
      element.attr("align", "left");
    } else if (element.nameIs("a")) {
      element.attr("rel", "noopener noreferrer");
    }
    if (!styled) {
      element.removeAttr("style");
    } else if (MAIL_STYLES.containsKey(element.normalName())) {
      element.attr("style", MAIL_STYLES.get(element.normalName()) + element.attr("style"));
    }
  }

  private String table(Grid grid) {
    StringBuilder html = new StringBuilder(open("table", "")).append("<thead>");
    row(grid, grid.rows().getFirst(), "th", html);
    html.append("</thead><tbody>\n");
    grid.rows().stream().skip(1).forEach(row -> row(grid, row, "td", html));
    return html.append("</tbody></table>").toString();
  }

  private void row(Grid grid, List<String> cells, String tag, StringBuilder html) {
    html.append("<tr>");
    for (int column = 0; column < cells.size(); column++) {
      html.append(
              open(tag, grid.rightAligned().get(column) ? " align=\"right\"" : " align=\"left\""))
          .append(value(cells.get(column)))
          .append("</")
          .append(tag)
          .append('>');
    }
    html.append("</tr>\n");
  }

  private String open(String tag, String attributes) {
    return "<" + tag + attributes + (styled ? " style=\"" + MAIL_STYLES.get(tag) + "\">" : ">");
  }

  private static String value(String text) {
    return escape(Outline.withUnixLines(text)).replace("\n", "<br>");
  }

  /** For text between tags. */
  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
