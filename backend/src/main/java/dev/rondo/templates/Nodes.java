package dev.rondo.templates;

import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.tree.ExpressionNode;
import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.tree.TextNode;
import com.hubspot.jinjava.tree.output.OutputNode;
import com.hubspot.jinjava.tree.output.RenderedOutputNode;
import com.hubspot.jinjava.tree.parse.ExpressionToken;
import com.hubspot.jinjava.tree.parse.TagToken;
import com.hubspot.jinjava.tree.parse.TextToken;
import dev.rondo.templates.syntax.Piece;
import dev.rondo.values.Fragment;

/**
 * jinjava's nodes, each at its true line and bound to what was parsed for it, so that nothing is
 * parsed while rendering. They write to the render's {@link Output} and give jinjava no text.
 */
final class Nodes {
  private static final RenderedOutputNode WRITTEN = new RenderedOutputNode("");

  private Nodes() {}

  static Node text(Piece.Literal literal, Node outline) {
    Fragment text = new Fragment.Authored(literal.text());
    return new TextNode(new TextToken(literal.text(), literal.line(), 0, outline.getSymbols())) {
      @Override
      public OutputNode render(JinjavaInterpreter interpreter) {
        preProcess(interpreter);
        ((Render) interpreter).output().write(text);
        return WRITTEN;
      }
    };
  }

  static Node print(PrintStatement print, Node outline) {
    ExpressionToken token =
        new ExpressionToken(outline.getMaster().getImage(), print.line(), 0, outline.getSymbols());
    return new ExpressionNode((master, interpreter) -> run(print, interpreter), token);
  }

  static RenderedOutputNode run(Statement statement, JinjavaInterpreter interpreter) {
    statement.run(((Render) interpreter).frame());
    return WRITTEN;
  }

  static final class OfTag extends TagNode {
    private final Statement statement;

    OfTag(Statement statement, int line, TagNode outline) {
      super(
          outline.getTag(),
          new TagToken(outline.getMaster().getImage(), line, 0, outline.getSymbols()),
          outline.getSymbols());
      this.statement = statement;
    }

    Statement statement() {
      return statement;
    }
  }
}
