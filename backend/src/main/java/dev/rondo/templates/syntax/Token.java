package dev.rondo.templates.syntax;

/**
 * A word of an expression.
 *
 * @param text as written, or what to call it in an error
 * @param value of a number or string
 */
public record Token(Kind kind, String text, Object value, int line) {
  /** What sort of word it is. */
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    SYMBOL,
    END
  }

  public Token(Kind kind, String text, int line) {
    this(kind, text, text, line);
  }

  public boolean is(String word) {
    return (kind == Kind.NAME || kind == Kind.SYMBOL) && text.equals(word);
  }
}
