package dev.rondo.integrations.database.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One lexical unit of SQL. Binding rewrites its text; the texts in order are the statement. */
final class Token {
  enum Kind {
    /** White space, comments, and tokens that binding has dropped. */
    SPACE,
    /** A keyword, a bare name or digits. */
    WORD,
    SYMBOL,
    /** A value outside quotes. */
    VALUE,
    STRING,
    /** A string in which a backslash escapes. */
    ESCAPE_STRING,
    /** A string of digits or code points: {@code x'…'}, {@code b'…'}, {@code U&'…'}. */
    CODED_STRING,
    DOLLAR_STRING,
    QUOTED_NAME
  }

  /** Stands before the first token and after the last. */
  static final Token EDGE = new Token(Kind.SYMBOL, 0, 0);

  final int line;

  /** How many spliced passages it is inside. */
  final int depth;

  /** For a quoted token that is not yet bound, only the quote. */
  final StringBuilder text = new StringBuilder();

  /** What stands between the quotes, or the one value. */
  final List<Piece> content = new ArrayList<>(0);

  Kind kind;

  /** Whether it is the semicolon that a composed statement ends with. */
  boolean endsPassage;

  Token(Kind kind, int line, int depth) {
    this.kind = kind;
    this.line = line;
    this.depth = depth;
  }

  /** A word in lower case, or a symbol. Any other token gives nothing. */
  String word() {
    return kind == Kind.WORD || kind == Kind.SYMBOL ? text.toString().toLowerCase(Locale.ROOT) : "";
  }

  boolean is(String word) {
    return word().equals(word);
  }

  boolean isString() {
    return kind == Kind.STRING
        || kind == Kind.ESCAPE_STRING
        || kind == Kind.CODED_STRING
        || kind == Kind.DOLLAR_STRING;
  }

  boolean holdsValue() {
    return !content.stream().allMatch(Piece::isAuthored);
  }

  void replace(String sql) {
    text.replace(0, text.length(), sql);
  }

  /** Leaves a space, so that its neighbours cannot join. */
  void drop() {
    kind = Kind.SPACE;
    replace(" ");
  }
}
