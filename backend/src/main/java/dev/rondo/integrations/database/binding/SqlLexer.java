package dev.rondo.integrations.database.binding;

import static dev.rondo.integrations.database.binding.SqlInput.END;
import static dev.rondo.integrations.database.binding.SqlInput.VALUE;

import dev.rondo.errors.LineFailure;
import dev.rondo.integrations.database.binding.Token.Kind;
import dev.rondo.values.Fragment;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Splits SQL where the server will, reading only what the author wrote, so no value can move a
 * boundary. Values in comments are dropped.
 */
final class SqlLexer {
  private final Tokens tokens = new Tokens();
  private final SqlInput input;
  private final Syntax syntax;
  private boolean passageEnded;

  private SqlLexer(List<Piece> pieces, Syntax syntax) {
    this.input = new SqlInput(pieces, this::endPassage);
    this.syntax = syntax;
  }

  static Tokens lex(List<Piece> pieces, Syntax syntax) {
    SqlLexer lexer = new SqlLexer(pieces, syntax);
    for (int next = lexer.input.peekCode(); next != END; next = lexer.input.peekCode()) {
      lexer.token(next);
    }
    return lexer.tokens;
  }

  private void token(int first) {
    boolean postgres = syntax.isPostgres();
    if (first == VALUE) {
      start(Kind.VALUE).content.add(input.takeValue());
    } else if (isSpace(first)) {
      extend(take(Kind.SPACE), SqlLexer::isSpace);
    } else if (first == '\'') {
      quoted(take(stringKind()));
    } else if (first == '"' && syntax.doubleQuotedStrings()) {
      quoted(take(plainString()));
    } else if (first == '"' || (first == '`' && !postgres)) {
      quoted(take(followsUnicodePrefix() ? Kind.CODED_STRING : Kind.QUOTED_NAME));
    } else if (first == '$' && postgres) {
      dollar(take(Kind.SYMBOL));
    } else if (isDigit(first) && postgres) {
      extend(take(Kind.WORD), SqlLexer::isDigit);
    } else if (isLetter(first) || isDigit(first) || first == '$') {
      extend(take(Kind.WORD), next -> isLetter(next) || isDigit(next) || next == '$');
    } else {
      symbol(take(Kind.SYMBOL));
    }
  }

  private void symbol(Token token) {
    if (token.is("-")) {
      dashes(token);
    } else if (token.is("/") && input.peekCode() == '*') {
      blockComment(token);
    } else if (token.is("#") && !syntax.isPostgres()) {
      passageEnded = false;
      lineComment(token);
    }
  }

  /** In MySQL, two dashes start a comment only before white space. */
  private void dashes(Token first) {
    Token dash = first;
    while (input.peekCode() == '-') {
      input.take();
      passageEnded = false;
      dash.kind = Kind.SPACE;
      int next = input.peek();
      Token earlier = tokens.at(tokens.size() - 2);
      boolean commentedValue = next == VALUE && (earlier.kind == Kind.SPACE || tokens.size() == 1);
      boolean blank = next == END || next == 0x7F || (next >= 0 && next <= ' ');
      if (syntax.isPostgres() || passageEnded || commentedValue || blank) {
        dash.text.append('-');
        lineComment(dash);
        return;
      }
      // The space keeps a passage that starts with one from turning the dashes into a comment.
      dash.kind = Kind.SYMBOL;
      start(Kind.SPACE).text.append(' ');
      dash = start(Kind.SYMBOL);
      dash.text.append('-');
    }
  }

  /** A comment in a composed statement ends with that statement. */
  private void lineComment(Token comment) {
    comment.kind = Kind.SPACE;
    for (int next = input.peek(); next != END; next = input.peek()) {
      if (passageEnded) {
        comment.text.append('\n');
        return;
      }
      if (next == '\n' || (next == '\r' && syntax.isPostgres())) {
        return;
      }
      comment.text.append(takeCommented(next));
    }
  }

  private void blockComment(Token comment) {
    comment.kind = Kind.SPACE;
    comment.text.append(input.take());
    int open = 1;
    char last = ' ';
    while (open > 0) {
      char taken = takeCommented(peekInside(comment, "comment"));
      comment.text.append(taken);
      boolean closes = last == '*' && taken == '/';
      boolean opens = last == '/' && taken == '*' && syntax.isPostgres();
      open += opens ? 1 : closes ? -1 : 0;
      last = opens || closes ? ' ' : taken;
    }
    String text = comment.text.toString();
    if (!syntax.isPostgres() && (text.startsWith("/*!") || text.startsWith("/*M!"))) {
      throw LineFailure.at(
          comment.line,
          "the server may run what is in a /*! … */ comment. Write it as plain SQL or remove it.");
    }
  }

  private char takeCommented(int next) {
    if (next == VALUE) {
      input.takeValue();
      return ' ';
    }
    return input.take();
  }

  private Kind stringKind() {
    Token touching = tokens.at(tokens.size() - 1);
    Token before = tokens.before(tokens.size());
    if (touching.is("x") || touching.is("b") || followsUnicodePrefix()) {
      return Kind.CODED_STRING;
    }
    if (syntax.isPostgres() && touching.is("e")) {
      return Kind.ESCAPE_STRING;
    }
    // PostgreSQL reads a string that follows another as more of the same.
    boolean continues = before.kind == Kind.ESCAPE_STRING || before.kind == Kind.CODED_STRING;
    return syntax.isPostgres() && continues ? before.kind : plainString();
  }

  private Kind plainString() {
    return syntax.backslashEscapes() ? Kind.ESCAPE_STRING : Kind.STRING;
  }

  private boolean followsUnicodePrefix() {
    return syntax.isPostgres()
        && tokens.at(tokens.size() - 1).is("&")
        && tokens.at(tokens.size() - 2).is("u");
  }

  private void quoted(Token token) {
    char quote = token.text.charAt(0);
    StringBuilder run = new StringBuilder();
    while (true) {
      if (peekInside(token, "quote") == VALUE) {
        flush(run, token, token.line);
        token.content.add(input.takeValue());
        continue;
      }
      char taken = input.take();
      if (taken == quote && input.peek() != quote) {
        flush(run, token, token.line);
        return;
      }
      run.append(taken);
      if (taken == quote || (taken == '\\' && token.kind == Kind.ESCAPE_STRING)) {
        if (peekInside(token, "quote") == VALUE) {
          throw LineFailure.at(
              input.line(), "a backslash would escape the value after it. Write two for one.");
        }
        run.append(input.take());
      }
    }
  }

  /** A dollar sign starts a quote when a tag and another dollar sign follow. */
  private void dollar(Token token) {
    if (isLetter(input.peekCode())) {
      extend(token, next -> isLetter(next) || isDigit(next));
    }
    if (input.peekCode() != '$') {
      token.kind = Kind.WORD;
      return;
    }
    token.kind = Kind.DOLLAR_STRING;
    String tag = token.text.append(input.take()).toString();
    StringBuilder run = new StringBuilder();
    while (true) {
      int next = peekInside(token, "quote");
      int line = input.line();
      if (next == VALUE) {
        flush(run, token, line);
        token.content.add(input.takeValue());
        continue;
      }
      int tagStart = run.append(input.take()).length() - tag.length();
      if (tagStart >= 0 && run.indexOf(tag, tagStart) >= 0) {
        run.setLength(tagStart);
        flush(run, token, line);
        return;
      }
    }
  }

  private int peekInside(Token token, String what) {
    int next = input.peek();
    if (next == END) {
      throw LineFailure.at(token.line, "the %s that starts here is never closed.", what);
    }
    return next;
  }

  private static void flush(StringBuilder run, Token token, int line) {
    if (!run.isEmpty()) {
      token.content.add(new Piece(new Fragment.Authored(run.toString()), line));
      run.setLength(0);
    }
  }

  private void endPassage() {
    passageEnded = true;
    int index = tokens.previous(tokens.size());
    while (tokens.at(index).is(";") && tokens.at(index).depth > input.depth()) {
      tokens.at(index).endsPassage = true;
      index = tokens.previous(index);
    }
  }

  private Token start(Kind kind) {
    Token token = new Token(kind, input.line(), input.depth());
    tokens.add(token);
    return token;
  }

  private Token take(Kind kind) {
    Token token = start(kind);
    token.text.append(input.take());
    return token;
  }

  private void extend(Token token, IntPredicate belongs) {
    while (belongs.test(input.peekCode())) {
      token.text.append(input.take());
    }
  }

  private static boolean isSpace(int character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }

  /** Both servers take every character past ASCII for a letter. */
  private static boolean isLetter(int character) {
    return character == '_'
        || character >= 0x80
        || (character > 0 && Character.isLetter(character));
  }
}
