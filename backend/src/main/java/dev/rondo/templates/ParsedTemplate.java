package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

import com.hubspot.jinjava.tree.Node;
import dev.rondo.errors.LineFailure;
import dev.rondo.templates.runtime.Export;
import dev.rondo.templates.runtime.Values;
import dev.rondo.templates.syntax.Piece;
import dev.rondo.templates.syntax.Scanner;
import dev.rondo.values.Rendered;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one kind of {@link Template}. */
record ParsedTemplate(
    Node root, Body body, Map<String, BlockStatement> blocks, boolean usesSnippets)
    implements Template {
  static ParsedTemplate ofExpression(String source) {
    if (!source.stripLeading().startsWith("{{")) {
      return Compiler.compile(List.of(Scanner.expression(source)));
    }
    List<Piece> pieces = Scanner.template(source).stream()
        .filter(
            piece -> !(piece instanceof Piece.Literal literal && literal.text().isBlank()))
        .toList();
    if (pieces.size() > 1) {
      throw LineFailure.at(
          pieces.get(1).line(), "expected one expression. Leave out the {{ }}, as in total > 100.");
    }
    return Compiler.compile(pieces);
  }

  @Override
  public List<Reference> references(Snippets snippets) {
    return References.of(this, snippets);
  }

  @Override
  public Rendered render(Scope scope) {
    return new Render(scope).template(this);
  }

  @Override
  public boolean isExpression() {
    return root.getChildren().size() == 1
        && body.statements().size() == 1
        && body.statements().getFirst() instanceof PrintStatement;
  }

  @Override
  public @Nullable Object evaluate(Scope scope) {
    Export export = new Export(reason -> {
      throw badInput("%s", reason);
    });
    return new Render(scope).<@Nullable Object>expression(only(), export::of);
  }

  @Override
  public boolean test(Scope scope) {
    return new Render(scope).expression(only(), Values::isTrue);
  }

  private PrintStatement only() {
    if (!isExpression()) {
      throw new IllegalStateException("The template is not one expression");
    }
    return (PrintStatement) body.statements().getFirst();
  }
}
