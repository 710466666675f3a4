package dev.rondo.templates;

import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import dev.rondo.errors.LineFailure;
import dev.rondo.templates.syntax.ExpressionParser;
import dev.rondo.templates.syntax.Piece;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Walks jinjava's tree beside the scanner's pieces, and parses what each tag and print holds. */
final class Compiler {
  private final Iterator<Piece> pieces;
  private final Map<String, BlockStatement> blocks = new LinkedHashMap<>();
  private boolean usesSnippets;

  private Compiler(List<Piece> pieces) {
    this.pieces = pieces.iterator();
  }

  static ParsedTemplate compile(List<Piece> pieces) {
    Compiler compiler = new Compiler(pieces);
    Node root = Engine.tree(pieces);
    Body body = compiler.body(new ArrayDeque<>(root.getChildren()), TagReader.Place.TOP, Set.of());
    root.getChildren().clear();
    root.getChildren().addAll(body.nodes());
    Shadowing.analyse(body);
    return new ParsedTemplate(root, body, compiler.blocks, compiler.usesSnippets);
  }

  /** Takes nodes until they end or one of the dividers comes. */
  Body body(Deque<Node> outline, TagReader.Place place, Set<String> dividers) {
    List<Node> nodes = new ArrayList<>();
    List<Statement> statements = new ArrayList<>();
    while (!outline.isEmpty() && !dividers.contains(outline.getFirst().getName())) {
      Node node = outline.removeFirst();
      switch (pieces.next()) {
        case Piece.Literal literal -> nodes.add(Nodes.text(literal, node));
        case Piece.Print piece -> {
          PrintStatement print =
              new PrintStatement(new ExpressionParser(piece.tokens()).tuple(), piece.line());
          piece.tokens().expectEnd();
          statements.add(print);
          nodes.add(Nodes.print(print, node));
        }
        case Piece.Tag piece -> {
          Statement statement = new TagReader(this, (TagNode) node, piece, place).read();
          statements.add(statement);
          nodes.add(new Nodes.OfTag(statement, piece.line(), (TagNode) node));
          note(statement, piece.line());
        }
      }
    }
    return new Body(nodes, statements);
  }

  /** The divider or end tag that comes next. */
  Piece.Tag nextTag() {
    return (Piece.Tag) pieces.next();
  }

  private void note(Statement statement, int line) {
    if (statement instanceof BlockStatement block && blocks.put(block.name(), block) != null) {
      throw LineFailure.at(line, "there are two blocks named \"%s\".", block.name());
    }
    usesSnippets |= statement instanceof ExtendsStatement
        || statement instanceof IncludeStatement
        || statement instanceof ImportStatement;
  }
}
