package dev.rondo.templates.syntax;

import dev.rondo.errors.LineFailure;
import dev.rondo.templates.runtime.Printer;
import java.util.List;

/** The words of one tag or expression, read from left to right. The last is its end. */
public final class Tokens {
  private final List<Token> tokens;
  private int position;

  Tokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  public Token peek() {
    return peek(0);
  }

  public Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  public Token next() {
    Token token = peek();
    position++;
    return token;
  }

  public int line() {
    return peek().line();
  }

  public boolean at(String word) {
    return peek().is(word);
  }

  public boolean atEnd() {
    return peek().kind() == Token.Kind.END;
  }

  /** Reads the words if they come next. */
  public boolean accept(String... words) {
    for (int i = 0; i < words.length; i++) {
      if (!peek(i).is(words[i])) {
        return false;
      }
    }
    position += words.length;
    return true;
  }

  public void expect(String word) {
    if (!accept(word)) {
      throw unexpected('"' + word + '"');
    }
  }

  public void expectEnd() {
    if (!atEnd()) {
      throw unexpected(tokens.getLast().text());
    }
  }

  public String name() {
    if (peek().kind() != Token.Kind.NAME) {
      throw unexpected("a name");
    }
    return next().text();
  }

  /** Whether the symbol is still to come outside any brackets. */
  public boolean hasAhead(String symbol) {
    int depth = 0;
    for (Token token : tokens.subList(position, tokens.size())) {
      if (depth == 0 && token.is(symbol)) {
        return true;
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
    }
    return false;
  }

  public LineFailure unexpected(String wanted) {
    Token found = peek();
    String shown = found.kind() == Token.Kind.END ? found.text() : Printer.brief(found.text());
    return LineFailure.at(
        found.line(), "expected %s but found %s.%s", wanted, shown, Hints.forToken(found));
  }
}
