package dev.rondo.templates;

import dev.rondo.templates.library.Functions;
import dev.rondo.templates.syntax.Scanner;
import dev.rondo.values.Rendered;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed Jinja template or expression. It is immutable, and may render on many threads at once.
 */
public interface Template {
  /** @throws LineFailure for a syntax error */
  static Template parse(String source) {
    return Compiler.compile(Scanner.template(source));
  }

  /**
   * Parses a bare expression, such as a condition. One wrapped in {@code {{ }}} is accepted too.
   */
  static Template parseExpression(String source) {
    return ParsedTemplate.ofExpression(source);
  }

  /**
   * Whether every template has the name, such as {@code range} or {@code now}, unless a variable
   * hides it.
   */
  static boolean isBuiltIn(String name) {
    return Functions.names().contains(name);
  }

  /**
   * Every use of a name that the template does not bind itself, those in the snippets it names
   * included (at the line that names the snippet). Names that are {@linkplain #isBuiltIn built in}
   * are among them, since a variable can hide one. A snippet whose name is computed is not
   * searched.
   *
   * @throws LineFailure when a snippet that it names and needs does not exist
   */
  List<Reference> references(Snippets snippets);

  /** Whether it has an {@code include}, {@code import}, {@code from} or {@code extends}. */
  boolean usesSnippets();

  /** @throws LineFailure when rendering fails or passes a limit */
  Rendered render(Scope scope);

  /**
   * Whether the whole template is one expression, which {@link #evaluate} can give the value of.
   */
  boolean isExpression();

  /**
   * The expression's value, of a type that {@link dev.rondo.values} lists. Undefined is an error.
   */
  @Nullable
  Object evaluate(Scope scope);

  /** Whether the expression is true, as {@code {% if %}} judges it. */
  boolean test(Scope scope);
}
