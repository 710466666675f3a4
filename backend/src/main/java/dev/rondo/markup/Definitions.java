package dev.rondo.markup;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;

/**
 * Markdown takes a line such as {@code [EMEA]: 120} for the definition of a link, and shows nothing
 * of it. In a message where no link uses a definition, such lines are prose.
 */
final class Definitions extends AbstractVisitor {
  /** The usual ways to write a comment: {@code [//]: # (note)} and {@code [//]: <> (note)}. */
  private static final Set<String> COMMENTS = Set.of("#", "");

  private final List<LinkReferenceDefinition> found = new ArrayList<>();
  private final Set<String> linked = new HashSet<>();

  private Definitions() {}

  static List<LinkReferenceDefinition> meantAsProse(Node document) {
    Definitions all = new Definitions();
    document.accept(all);
    return all.found.stream().anyMatch(one -> all.linked.contains(one.getDestination()))
        ? List.of()
        : all.found;
  }

  /** @param located the Markdown, parsed with the source spans of its blocks */
  static String escape(String markdown, Node located) {
    StringBuilder escaped = new StringBuilder();
    int from = 0;
    for (LinkReferenceDefinition prose : meantAsProse(located)) {
      int bracket = markdown.indexOf('[', prose.getSourceSpans().getFirst().getInputIndex());
      escaped.append(markdown, from, bracket).append('\\');
      from = bracket;
    }
    return escaped.append(markdown, from, markdown.length()).toString();
  }

  @Override
  public void visit(LinkReferenceDefinition definition) {
    if (!COMMENTS.contains(definition.getDestination())) {
      found.add(definition);
    }
  }

  @Override
  public void visit(Link link) {
    linked.add(link.getDestination());
    visitChildren(link);
  }

  @Override
  public void visit(Image image) {
    linked.add(image.getDestination());
    visitChildren(image);
  }
}
