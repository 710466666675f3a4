package dev.rondo.markup;

import static dev.rondo.errors.Failure.tooLarge;
import static java.util.Objects.requireNonNull;

import dev.rondo.errors.LineFailure;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Rendered;
import dev.rondo.values.Table;
import dev.rondo.work.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/**
 * The structure of a message, which only its author has shaped. Attributes are final. Text still
 * holds placeholders, for each writer to fill in its own encoding.
 */
record Outline(Element body, Mask mask) {
  /** The element that stands for a table value, and holds its placeholder. */
  static final String TABLE_VALUE = "table-value";

  static final int MAX_VALUES = 100_000;

  private static final int MAX_AUTHORED = 2_000_000;
  private static final double LARGE = 0.05;
  private static final Set<String> HOLDS_BLOCKS =
      Set.of("body", "div", "center", "details", "blockquote", "li", "dd", "td", "th");
  private static final Pattern LINK = Pattern.compile("(?i)(https?://[^/?#]|mailto:|tel:).*");
  private static final Pattern IMAGE = Pattern.compile("(?i)https?://[^/?#].*");
  private static final Pattern STYLE_VALUE = Pattern.compile("[\\w#%. -]*");

  /**
   * Makes an outline ready for writers. A large one is not kept: it is parsed anew for each writer,
   * within a {@link Turn}.
   */
  static <T> Function<Function<Outline, T>, T> prepare(
      Rendered rendered, Function<String, Element> parser) {
    List<Fragment> fragments = rendered.spliced(Language.MARKUP);
    if (shareOfLimit(fragments) < LARGE) {
      Outline outline = of(fragments, parser);
      return writer -> writer.apply(outline);
    }
    return writer -> Turn.spanning(() -> {
      Turn.take();
      return writer.apply(of(fragments, parser));
    });
  }

  private static Outline of(List<Fragment> fragments, Function<String, Element> parser) {
    Mask mask = new Mask();
    String masked = Bracket.hideAll(mask.hide(fragments), mask);
    Outline outline = new Outline(parser.apply(masked), mask);
    outline.body.getAllElements().forEach(outline::fillAttributes);
    outline.body.nodeStream(TextNode.class).toList().forEach(Outline::joinToPrevious);
    outline.body.nodeStream(TextNode.class).toList().forEach(outline::unfold);
    outline.body.getAllElements().forEach(outline::tidy);
    return outline;
  }

  static boolean isInside(Node node, String... names) {
    for (Node outer = node.parent(); outer != null; outer = outer.parent()) {
      if (List.of(names).contains(outer.normalName())) {
        return true;
      }
    }
    return false;
  }

  /** The table that a {@link #TABLE_VALUE} element stands for. */
  Grid grid(Element tableValue) {
    Fragment.Data data = (Fragment.Data) mask.reveal(tableValue.text()).getFirst();
    return Grid.of((Table) requireNonNull(data.value()));
  }

  /** The text of a code element, with its values as they are and its tables aligned. */
  String code(Element element) {
    StringBuilder code = new StringBuilder();
    for (Fragment fragment : mask.reveal(element.wholeText())) {
      code.append(
          fragment instanceof Fragment.Data data && data.value() instanceof Table table
              ? String.join("\n", Grid.of(table).lines())
              : fragment.text());
    }
    return withUnixLines(code.toString());
  }

  static String withUnixLines(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Refuses a message that is past a limit. */
  private static double shareOfLimit(List<Fragment> fragments) {
    long values = 0;
    long authored = 0;
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Authored) {
        authored += fragment.text().length();
      } else if (fragment instanceof Fragment.Data data && data.value() instanceof Table table) {
        values += (long) table.rows().size() * table.columns().size();
      } else {
        values++;
      }
    }
    if (values > MAX_VALUES || authored > MAX_AUTHORED) {
      throw tooLarge(
          "a message may have %,d values or table cells and %,d other characters; this one has %,d and %,d. Limit the rows in SQL, or attach them as a file.",
          MAX_VALUES, MAX_AUTHORED, values, authored);
    }
    return Math.max((double) values / MAX_VALUES, (double) authored / MAX_AUTHORED);
  }

  private void fillAttributes(Element element) {
    for (Attribute attribute : element.attributes().asList()) {
      String masked = attribute.getValue();
      Optional<String> filled = switch (attribute.getKey()) {
        case "href" -> address(masked, LINK);
        case "src" -> address(masked, IMAGE);
        case "style" ->
          Optional.of(mask.plain(masked))
              .filter(style -> mask.reveal(masked).stream()
                  .allMatch(part -> part instanceof Fragment.Authored
                      || STYLE_VALUE.matcher(part.text()).matches()));
        default -> Optional.of(mask.plain(masked));
      };
      filled.ifPresentOrElse(
          value -> element.attr(attribute.getKey(), value),
          () -> element.removeAttr(attribute.getKey()));
    }
    if (element.nameIs("img") && !element.hasAttr("src")) {
      element.replaceWith(new TextNode(mask.hide(new Fragment.Data(null, element.attr("alt"), 0))));
    } else if (element.nameIs("a") && !element.hasAttr("href")) {
      element.unwrap();
    }
  }

  /** An address that is unsafe, or that a value would lead astray, is left out. Its label stays. */
  private Optional<String> address(String masked, Pattern safe) {
    Rendered address = new Rendered(mask.reveal(masked)).requireDefined();
    try {
      return Optional.of(UrlEncoding.encode(address)).filter(safe.asMatchPredicate());
    } catch (LineFailure astray) {
      return Optional.empty();
    }
  }

  /** What looked like a bare link may have begun within a placeholder, which is now whole again. */
  private static void joinToPrevious(TextNode text) {
    if (text.previousSibling() instanceof TextNode previous) {
      previous.text(previous.getWholeText() + text.getWholeText());
      text.remove();
    }
  }

  /** Gives table values and bracketed links elements of their own. */
  private void unfold(TextNode text) {
    if (!mask.hidesAnything(text.getWholeText()) || isInside(text, "code", "pre")) {
      return;
    }
    List<Fragment> fragments = mask.reveal(text.getWholeText());
    List<Node> nodes = new ArrayList<>();
    int from = 0;
    for (int i = 0; i < fragments.size(); i++) {
      Optional<Element> element = element(fragments.get(i), isInside(text, "a"));
      if (element.isPresent()) {
        nodes.add(new TextNode(mask.hide(fragments.subList(from, i))));
        nodes.add(element.get());
        from = i + 1;
      }
    }
    if (from > 0) {
      nodes.forEach(text::before);
      text.text(mask.hide(fragments.subList(from, fragments.size())));
      nodes.stream().filter(node -> node.nameIs(TABLE_VALUE)).forEach(Outline::hoist);
    }
  }

  private Optional<Element> element(Fragment fragment, boolean inLink) {
    Object value = fragment instanceof Fragment.Data data ? data.value() : null;
    if (value instanceof Table) {
      return Optional.of(new Element(TABLE_VALUE).text(mask.hide(fragment)));
    }
    if (value instanceof Bracket bracket && !inLink) {
      return address(bracket.target(), LINK)
          .map(address -> new Element("a")
              .attr("href", address)
              .text(bracket.label().isEmpty() ? bracket.target() : bracket.label()));
    }
    return Optional.empty();
  }

  /** Splits the paragraph, and whatever else cannot hold a table, around it. */
  private static void hoist(Node table) {
    for (Element parent = table.parentElement();
        parent != null && !HOLDS_BLOCKS.contains(parent.normalName());
        parent = table.parentElement()) {
      List<Node> siblings = parent.childNodes();
      Element rest = parent
          .shallowClone()
          .appendChildren(List.copyOf(siblings.subList(table.siblingIndex() + 1, siblings.size())));
      parent.after(rest);
      parent.after(table);
    }
  }

  /** Removes the gaps that empty values, hoisted tables and loops around list items leave. */
  private void tidy(Element element) {
    if (!element.nameIs("p")) {
      return;
    }
    while (element.childNodeSize() > 0 && isGap(element.childNode(0))) {
      element.childNode(0).remove();
    }
    while (element.childNodeSize() > 0 && isGap(element.childNodes().getLast())) {
      element.childNodes().getLast().remove();
    }
    if (element.childNodeSize() == 0) {
      element.remove();
    } else if (element.parentNameIs("li")
        && element.attributesSize() == 0
        && element.siblingElements().stream().noneMatch(sibling -> sibling.nameIs("p"))) {
      element.unwrap();
    }
  }

  private boolean isGap(Node node) {
    return node.nameIs("br")
        || (node instanceof TextNode text && mask.plain(text.getWholeText()).isBlank());
  }
}
