package dev.rondo.templates.syntax;

/** A stretch of a template: text, a {@code {{ }}} or a tag. */
public sealed interface Piece {
  int line();

  /** Text with white space control already applied. */
  record Literal(String text, int line) implements Piece {}

  record Print(Tokens tokens, int line) implements Piece {}

  /** @param tokens what follows the name */
  record Tag(String name, Tokens tokens, int line) implements Piece {}
}
