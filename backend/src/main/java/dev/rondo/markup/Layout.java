package dev.rondo.markup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** Lays an outline out as lines of text. */
final class Layout {
  private static final Set<String> BLOCKS = Set.of(
      "blockquote",
      "center",
      "dd",
      "details",
      "div",
      "dl",
      "dt",
      "h1",
      "h2",
      "h3",
      "h4",
      "h5",
      "h6",
      "hr",
      "li",
      "ol",
      "p",
      "pre",
      "summary",
      "table",
      "ul",
      Outline.TABLE_VALUE);
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final Outline outline;
  private final Notation notation;

  Layout(Outline outline, Notation notation) {
    this.outline = outline;
    this.notation = notation;
  }

  List<Line> lines() {
    return blocks(outline.body());
  }

  String text(Element element) {
    return blocks(element).stream().map(Line::text).collect(Collectors.joining("\n"));
  }

  /** The children of an element, with a blank line between blocks except in a list item. */
  private List<Line> blocks(Element parent) {
    List<List<Line>> blocks = new ArrayList<>();
    Run run = new Run();
    for (Node child : parent.childNodes()) {
      if (child instanceof Element element && BLOCKS.contains(element.normalName())) {
        blocks.add(run.finish());
        blocks.add(block(element));
      } else {
        run.add(child);
      }
    }
    blocks.add(run.finish());
    List<Line> lines = new ArrayList<>();
    for (List<Line> block : blocks) {
      if (!block.isEmpty() && !lines.isEmpty() && !parent.nameIs("li")) {
        lines.add(Line.BLANK);
      }
      lines.addAll(block);
    }
    return lines;
  }

  private List<Line> block(Element element) {
    return switch (element.normalName()) {
      case "h1", "h2", "h3", "h4", "h5", "h6" ->
        blocks(element).stream()
            .map(line -> line.code() ? line : new Line(notation.emphasis('*', line.text()), false))
            .toList();
      case "blockquote" ->
        blocks(element).stream().map(line -> notation.indent("> ", line)).toList();
      case "ul", "ol" -> list(element);
      case "hr" -> List.of(new Line("-".repeat(20), false));
      case "pre" -> code(outline.code(element).lines().toList());
      case "table" -> code(grid(element).lines());
      case Outline.TABLE_VALUE -> code(outline.grid(element).lines());
      default -> blocks(element);
    };
  }

  private List<Line> list(Element list) {
    List<Line> lines = new ArrayList<>();
    long number = list.attr("start").matches("\\d{1,9}") ? Long.parseLong(list.attr("start")) : 1;
    for (Element item : list.children()) {
      String prefix = list.nameIs("ol") ? number++ + ". " : notation.bullet();
      for (Line line : block(item)) {
        lines.add(notation.indent(prefix, line));
        prefix = " ".repeat(prefix.length());
      }
    }
    return lines;
  }

  private Grid grid(Element table) {
    List<Element> rows = table.select("> * > tr");
    List<List<String>> cells = rows.stream()
        .map(row -> row.children().stream().map(this::plain).toList())
        .toList();
    List<Element> first = rows.isEmpty() ? List.of() : rows.getFirst().children();
    return new Grid(
        cells,
        first.stream().anyMatch(cell -> cell.nameIs("th")),
        first.stream().map(cell -> cell.attr("align").equals("right")).toList());
  }

  private String plain(Element element) {
    return new Layout(outline, new PlainNotation()).text(element);
  }

  private static List<Line> code(List<String> lines) {
    return lines.stream().map(line -> new Line(line, true)).toList();
  }

  /** Whether the author's spaces on this side of a text show as nothing. */
  private static boolean isEdge(TextNode text, @Nullable Node neighbour) {
    Node boundary = neighbour == null ? requireNonNull(text.parent()) : neighbour;
    return BLOCKS.contains(boundary.normalName())
        || Set.of("br", "body", "td", "th").contains(boundary.normalName());
  }

  /** The text between blocks. */
  private final class Run {
    private final List<Line> lines = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    void add(Node node) {
      if (node instanceof TextNode words) {
        String spaced = SPACES.matcher(words.getWholeText()).replaceAll(" ");
        spaced = isEdge(words, words.previousSibling()) ? spaced.stripLeading() : spaced;
        spaced = isEdge(words, words.nextSibling()) ? spaced.stripTrailing() : spaced;
        outline.mask().reveal(spaced).forEach(fragment -> text.append(notation.text(fragment)));
      } else if (node instanceof Element element) {
        add(element);
      }
    }

    private void add(Element element) {
      switch (element.normalName()) {
        case "br" -> text.append('\n');
        case "strong", "b" ->
          emphasise(element, '*', "strong", "b", "h1", "h2", "h3", "h4", "h5", "h6");
        case "em", "i" -> emphasise(element, '_', "em", "i");
        case "del", "s" -> emphasise(element, '~', "del", "s");
        case "a" -> text.append(notation.link(element.attr("href"), plain(element)));
        case "img" -> text.append(notation.link(element.attr("src"), element.attr("alt")));
        case "code" -> {
          String code = outline.code(element);
          notation
              .code(code)
              .ifPresentOrElse(text::append, () -> setApart(code(code.lines().toList())));
        }
        default -> {
          if (BLOCKS.contains(element.normalName())) {
            setApart(block(element));
          } else {
            element.childNodes().forEach(this::add);
          }
        }
      }
    }

    /** @param alike the elements that give the same emphasis, which must not be given twice */
    private void emphasise(Element element, char sign, String... alike) {
      int start = text.length();
      int linesBefore = lines.size();
      element.childNodes().forEach(this::add);
      if (lines.size() == linesBefore && !Outline.isInside(element, alike)) {
        text.replace(start, text.length(), notation.emphasis(sign, text.substring(start)));
      }
    }

    private void setApart(List<Line> block) {
      if (!block.isEmpty()) {
        flush();
        lines.addAll(block);
      }
    }

    private void flush() {
      if (!text.toString().isBlank()) {
        text.toString().lines().forEach(line -> lines.add(new Line(line, false)));
      }
      text.setLength(0);
    }

    /** Gives its lines and starts afresh. */
    List<Line> finish() {
      flush();
      List<Line> finished = List.copyOf(lines);
      lines.clear();
      return finished;
    }
  }
}
