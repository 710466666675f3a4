package dev.rondo.templates;

import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.LineFailure;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.syntax.ExpressionParser;
import dev.rondo.templates.syntax.Piece;
import dev.rondo.templates.syntax.Tokens;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** One tag being parsed, from its opening through its dividers to its end. */
final class TagReader {
  /**
   * Where in the template a tag stands.
   *
   * @param topLevel whether only {@code if}s are around it
   */
  record Place(int depth, boolean topLevel, boolean inLoop) {
    static final Place TOP = new Place(0, true, false);
  }

  private final Compiler compiler;
  private final Keyword keyword;
  private final Deque<Node> children;
  private final Place place;
  private Piece.Tag current;
  private boolean open;

  TagReader(Compiler compiler, TagNode node, Piece.Tag opening, Place place) {
    this.compiler = compiler;
    this.keyword = (Keyword) node.getTag();
    this.children = new ArrayDeque<>(node.getChildren());
    this.place = place;
    this.current = opening;
  }

  Statement read() {
    if (place.depth() >= Budget.MAX_NESTING) {
      throw new LineFailure(
          ErrorCode.TOO_LARGE,
          line(),
          "tags are nested more than " + Budget.MAX_NESTING + " levels deep.");
    }
    Statement statement = keyword.parse(this);
    end().expectEnd();
    return statement;
  }

  int line() {
    return current.line();
  }

  Place place() {
    return place;
  }

  Tokens tokens() {
    return current.tokens();
  }

  ExpressionParser expressions() {
    return new ExpressionParser(tokens());
  }

  /** A body that shares the scope around the tag. */
  Body branch(String... dividers) {
    return body(place.topLevel(), place.inLoop(), dividers);
  }

  /** A body with a scope of its own. */
  Body scope() {
    return body(false, place.inLoop());
  }

  Body loopBody() {
    return body(false, true, "else");
  }

  /** A body that is called from elsewhere, so that it cannot leave a loop around it. */
  Body callable() {
    return body(false, false);
  }

  /** Moves on to a divider, such as {@code else}, if it comes next. */
  boolean divider(String name) {
    if (children.isEmpty() || !children.getFirst().getName().equals(name)) {
      return false;
    }
    children.removeFirst();
    current = compiler.nextTag();
    if (tokens().at("if")) {
      throw failure("%s if is not a tag. Write {%% elif … %%}.", name);
    }
    return true;
  }

  /** Moves on to the end tag, if there is one, and gives its words. */
  Tokens end() {
    if (open) {
      current = compiler.nextTag();
      open = false;
    }
    return tokens();
  }

  /** Reads {@code with context} or {@code without context}, if either comes next. */
  boolean context(boolean byDefault) {
    return tokens().accept("with", "context")
        || (!tokens().accept("without", "context") && byDefault);
  }

  LineFailure failure(String format, Object... arguments) {
    return LineFailure.at(line(), format, arguments);
  }

  private Body body(boolean topLevel, boolean inLoop, String... dividers) {
    tokens().accept(":");
    tokens().expectEnd();
    open = true;
    return compiler.body(
        children, new Place(place.depth() + 1, topLevel, inLoop), Set.of(dividers));
  }
}
