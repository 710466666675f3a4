package dev.rondo.markup;

import static dev.rondo.errors.Failure.tooLarge;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Tag;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/** Turns masked Markdown into HTML elements of the kinds that are safe to show. */
final class MarkdownParser {
  private static final int MAX_NESTING = 50;
  private static final int MAX_ELEMENTS = 210_000;
  private static final Pattern LINE_CELL_OR_SPAN =
      Pattern.compile("(?m)\\|(?![ \\t]*+$)|^[ \\t]*+\\S|[*_`~\\[<](?=\\w)");
  private static final Pattern OPENING_TAG = Pattern.compile("<[A-Za-z]");
  private static final List<Extension> EXTENSIONS = List.of(
      TablesExtension.create(),
      StrikethroughExtension.builder().requireTwoTildes(true).build(),
      AutolinkExtension.create());

  private static final Parser PARSER = parser(IncludeSourceSpans.NONE);
  private static final Parser LOCATING_PARSER = parser(IncludeSourceSpans.BLOCKS);

  private static final HtmlRenderer RENDERER =
      HtmlRenderer.builder().extensions(EXTENSIONS).softbreak("<br>").build();

  /** Addresses are judged later, once their values are in place. */
  private static final Safelist SAFE = new Safelist()
      .addTags(
          ("a b blockquote br caption center code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img ins kbd li"
                  + " mark ol p pre s small span strong sub summary sup table tbody td tfoot th thead tr u ul")
              .split(" ", -1))
      .addAttributes(":all", "align", "style", "title")
      .addAttributes("a", "href")
      .addAttributes("img", "src", "alt", "width", "height")
      .addAttributes("ol", "start")
      .addAttributes("table", "width", "cellpadding", "cellspacing")
      .addAttributes("td", "colspan", "rowspan", "valign", "width")
      .addAttributes("th", "colspan", "rowspan", "valign", "width");

  private static final Pattern TAG_NAME = Pattern.compile("</?([A-Za-z][A-Za-z0-9-]*)");
  private static final Pattern TABLE_RULE = Pattern.compile("\\s*\\|[-:| ]*-[-:| ]*");
  private static final Pattern FENCED = Pattern.compile("(?s)(?<!`)```(?!`)(.+?)(?<!`)```(?!`)");
  private static final Pattern FENCED_AS_MARKDOWN =
      Pattern.compile("(?s)([a-zA-Z][\\w+#-]*)? *\\r?\\n(.*\\n)?[ \\t>]*");

  private MarkdownParser() {}

  static Element parse(String masked) {
    return parse(masked, false);
  }

  /** Also reads Slack's habits: one asterisk is bold, and a fence need not have its own line. */
  static Element parseForSlack(String masked) {
    return parse(
        FENCED
            .matcher(masked)
            .replaceAll(found -> Matcher.quoteReplacement(
                FENCED_AS_MARKDOWN.matcher(found.group(1)).matches()
                    ? found.group()
                    : "\n```\n" + found.group(1).replaceAll("^\\r?\\n|\\r?\\n\\z", "")
                        + "\n```\n")),
        true);
  }

  /** Indented code is left out: in a template, indentation follows the tags around it. */
  private static Parser parser(IncludeSourceSpans spans) {
    return Parser.builder()
        .extensions(EXTENSIONS)
        .enabledBlockTypes(Set.of(
            Heading.class,
            HtmlBlock.class,
            ThematicBreak.class,
            FencedCodeBlock.class,
            BlockQuote.class,
            ListBlock.class))
        .maxOpenBlockParsers(MAX_NESTING)
        .maxInlineNesting(MAX_NESTING)
        .includeSourceSpans(spans)
        .build();
  }

  private static Node document(String markdown) {
    Node document = PARSER.parse(markdown);
    return Definitions.meantAsProse(document).isEmpty()
        ? document
        : PARSER.parse(Definitions.escape(markdown, LOCATING_PARSER.parse(markdown)));
  }

  private static Element parse(String masked, boolean asteriskIsBold) {
    Node document = document(joinTableRows(withFew(LINE_CELL_OR_SPAN, masked)));
    document.accept(new AbstractVisitor() {
      private boolean inAnchor;

      @Override
      public void visit(Paragraph paragraph) {
        visitChildren(paragraph);
        inAnchor = false;
      }

      // An address in the label of an HTML link would become a link that takes the label's place.
      @Override
      public void visit(Link link) {
        visitChildren(link);
        if (inAnchor) {
          while (link.getFirstChild() != null) {
            link.insertBefore(link.getFirstChild());
          }
          link.unlink();
        }
      }

      @Override
      public void visit(Emphasis emphasis) {
        visitChildren(emphasis);
        if (asteriskIsBold && emphasis.getOpeningDelimiter().equals("*")) {
          replace(emphasis, new StrongEmphasis("*"));
        }
      }

      // List<String> is prose, and dropping it as an unknown tag would lose words.
      @Override
      public void visit(HtmlInline html) {
        Matcher name = TAG_NAME.matcher(html.getLiteral());
        if (!name.lookingAt()) {
          return;
        }
        if (name.group(1).equalsIgnoreCase("a")) {
          inAnchor = !name.group().startsWith("</");
        } else if (!Tag.isKnownTag(name.group(1).toLowerCase(Locale.ROOT))) {
          replace(html, new Text(html.getLiteral()));
        }
      }
    });
    Document safe = new Cleaner(SAFE)
        .clean(Jsoup.parseBodyFragment(withFew(OPENING_TAG, RENDERER.render(document))));
    safe.outputSettings().prettyPrint(false);
    return safe.body();
  }

  /**
   * Each element takes far more memory than its text, so they are counted before they are built.
   */
  private static String withFew(Pattern element, String text) {
    if (element.matcher(text).results().skip(MAX_ELEMENTS).findAny().isPresent()) {
      throw tooLarge(
          "a message may have %,d lines, cells and tags. Limit the rows in SQL, or attach them as a file.",
          MAX_ELEMENTS);
    }
    return text;
  }

  private static void replace(Node old, Node replacement) {
    while (old.getFirstChild() != null) {
      replacement.appendChild(old.getFirstChild());
    }
    old.insertAfter(replacement);
    old.unlink();
  }

  /** A loop's tags leave blank lines between the rows that it writes, which would end the table. */
  private static String joinTableRows(String markdown) {
    List<String> lines = markdown.lines().toList();
    StringBuilder joined = new StringBuilder();
    boolean inTable = false;
    boolean inCode = false;
    int blanks = 0;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() && inTable) {
        blanks++;
        continue;
      }
      inCode ^= line.startsWith("```") || line.startsWith("~~~");
      boolean heading =
          i + 1 < lines.size() && TABLE_RULE.matcher(lines.get(i + 1)).matches();
      boolean row = inTable && line.startsWith("|") && !heading;
      joined
          .append("\n".repeat(row ? 0 : blanks))
          .append(row ? line : lines.get(i))
          .append('\n');
      inTable = !inCode && (row || TABLE_RULE.matcher(line).matches());
      blanks = 0;
    }
    return joined.toString();
  }
}
