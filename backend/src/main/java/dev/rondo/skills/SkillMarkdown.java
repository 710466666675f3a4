package dev.rondo.skills;

import java.util.List;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/**
 * A skill's body as HTML that is safe in a page. Raw HTML shows as text, an image becomes a link so
 * that nothing is fetched, and only web and mail links are live.
 */
final class SkillMarkdown {
  private static final List<Extension> EXTENSIONS =
      List.of(TablesExtension.create(), StrikethroughExtension.create());

  /** Without HTML blocks, Markdown between tags such as {@code <example>} is still Markdown. */
  private static final Parser PARSER = Parser.builder()
      .extensions(EXTENSIONS)
      .enabledBlockTypes(Set.of(
          Heading.class,
          ThematicBreak.class,
          FencedCodeBlock.class,
          IndentedCodeBlock.class,
          BlockQuote.class,
          ListBlock.class))
      .build();

  private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
      .extensions(EXTENSIONS)
      .escapeHtml(true)
      .attributeProviderFactory(context -> (node, tag, attributes) -> {
        if (node instanceof Link link) {
          attributes.clear();
          if (link.getDestination().matches("(?is)(?:https?://|mailto:).*")) {
            attributes.put("href", link.getDestination());
            attributes.put("target", "_blank");
            attributes.put("rel", "noopener noreferrer");
          } else {
            attributes.put("title", link.getDestination());
          }
        }
      })
      .build();

  private SkillMarkdown() {}

  static Node parse(String body) {
    return PARSER.parse(body);
  }

  static String html(String body) {
    Node document = parse(body);
    document.accept(new AbstractVisitor() {
      @Override
      public void visit(Image image) {
        visitChildren(image);
        Link link = new Link(image.getDestination(), null);
        link.appendChild(new Text("Image: "));
        while (image.getFirstChild() != null) {
          link.appendChild(image.getFirstChild());
        }
        image.insertBefore(link);
        image.unlink();
      }
    });
    return RENDERER.render(document);
  }
}
