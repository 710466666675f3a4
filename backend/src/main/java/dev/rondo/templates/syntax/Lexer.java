package dev.rondo.templates.syntax;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Numbers;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Printer;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;

/** Reads the words inside a tag. A closing {@code }}} counts only outside strings and brackets. */
final class Lexer {
  private static final List<String> SYMBOLS = List.of(
      "**", "//", "==", "!=", ">=", "<=", "+", "-", "*", "/", "%", "~", "(", ")", "[", "]", "{",
      "}", "<", ">", "=", ".", ":", "|", ",");
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  private final String source;
  private int position;
  private int line = 1;

  Lexer(String source) {
    this.source = source;
  }

  int position() {
    return position;
  }

  int line() {
    return line;
  }

  void moveTo(int target) {
    for (; position < target; position++) {
      if (source.charAt(position) == '\n') {
        line++;
      }
    }
  }

  void skipSpace() {
    moveTo(Characters.skip(source, position, Characters::isSpace));
  }

  /** The words up to the end of the source. */
  Tokens rest() {
    List<Token> tokens = new ArrayList<>();
    for (skipSpace(); position < source.length(); skipSpace()) {
      tokens.add(token());
    }
    tokens.add(new Token(Token.Kind.END, "the end of the expression", line));
    return new Tokens(tokens);
  }

  /** The words up to the closing mark, which is read too. */
  Tokens until(String closing) {
    int firstLine = line;
    List<Token> tokens = new ArrayList<>();
    Deque<Token> open = new ArrayDeque<>();
    for (skipSpace(); position < source.length(); skipSpace()) {
      boolean modified = peek(position) == '-' || (peek(position) == '+' && closing.equals("%}"));
      int mark = modified ? position + 1 : position;
      if (open.isEmpty() && source.startsWith(closing, mark)) {
        tokens.add(new Token(Token.Kind.END, closing, line));
        moveTo(mark + closing.length());
        return new Tokens(tokens);
      }
      Token token = token();
      if (token.kind() == Token.Kind.SYMBOL) {
        balance(token, open, closing);
      }
      tokens.add(token);
    }
    if (!open.isEmpty()) {
      throw unclosed(open.pop());
    }
    throw LineFailure.at(
        firstLine, "this %s is never closed. Add %s.", closing.equals("}}") ? "{{" : "{%", closing);
  }

  private static void balance(Token symbol, Deque<Token> open, String closing) {
    int closes = CLOSING.indexOf(symbol.text());
    if (OPENING.contains(symbol.text())) {
      open.push(symbol);
    } else if (closes >= 0 && open.isEmpty()) {
      throw LineFailure.at(symbol.line(), "expected %s but found \"%s\".", closing, symbol.text());
    } else if (closes >= 0) {
      Token opening = open.pop();
      if (OPENING.indexOf(opening.text()) != closes) {
        throw unclosed(opening);
      }
    }
  }

  private static LineFailure unclosed(Token opening) {
    return LineFailure.at(
        opening.line(),
        "a \"%s\" is never closed. Add \"%s\".",
        opening.text(),
        CLOSING.charAt(OPENING.indexOf(opening.text())));
  }

  private Token token() {
    int first = source.codePointAt(position);
    if (isDigit(first, 10)) {
      return number();
    }
    if (first == '\'' || first == '"') {
      return string((char) first);
    }
    if (first == '_' || Character.isUnicodeIdentifierStart(first)) {
      int end = Characters.skip(
          source,
          position,
          c -> Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
      String name = source.substring(position, end);
      return take(Token.Kind.NAME, end, name);
    }
    for (String symbol : SYMBOLS) {
      if (source.startsWith(symbol, position)) {
        return take(Token.Kind.SYMBOL, position + symbol.length(), symbol);
      }
    }
    throw LineFailure.at(
        line,
        "\"%s\" has no meaning in an expression.%s",
        Characters.isPrintable(first) ? Character.toString(first) : Printer.escape(first),
        Hints.forCharacter(first));
  }

  private Token take(Token.Kind kind, int end, Object value) {
    Token token = new Token(kind, source.substring(position, end), value, line);
    moveTo(end);
    return token;
  }

  private Token number() {
    int prefix =
        peek(position) == '0' ? "box".indexOf(Character.toLowerCase(peek(position + 1))) : -1;
    if (prefix >= 0) {
      int radix = List.of(2, 8, 16).get(prefix);
      int end = digits(position + 2, radix);
      if (end > position + 2) {
        return whole(position + 2, end, radix);
      }
    }
    int wholeEnd = digits(position, 10);
    int end = wholeEnd;
    // In rows.0.1 the digits are two indexes.
    if (peek(position - 1) != '.') {
      if (peek(end) == '.' && isDigit(peek(end + 1), 10)) {
        end = digits(end + 1, 10);
      }
      int exponent = peek(end + 1) == '-' || peek(end + 1) == '+' ? end + 2 : end + 1;
      if (Character.toLowerCase(peek(end)) == 'e' && isDigit(peek(exponent), 10)) {
        end = digits(exponent, 10);
      }
    }
    if (end > wholeEnd) {
      return take(
          Token.Kind.NUMBER, end, Double.valueOf(source.substring(position, end).replace("_", "")));
    }
    Token whole = whole(position, end, 10);
    if (whole.text().startsWith("0") && !whole.value().equals(0L)) {
      throw LineFailure.at(
          line, "a whole number cannot start with 0. Put dates and codes in quotes.");
    }
    return whole;
  }

  private Token whole(int start, int end, int radix) {
    if (end - start > Budget.MAX_DIGITS) {
      throw new LineFailure(ErrorCode.TOO_LARGE, line, Budget.tooManyDigits().getMessage());
    }
    BigInteger number = new BigInteger(source.substring(start, end).replace("_", ""), radix);
    return take(Token.Kind.NUMBER, end, Numbers.whole(number));
  }

  /** The end of a run of digits with single underscores among them. */
  private int digits(int start, int radix) {
    int end = start;
    while (isDigit(peek(end), radix) || (peek(end) == '_' && isDigit(peek(end + 1), radix))) {
      end++;
    }
    return end;
  }

  private Token string(char quote) {
    StringBuilder value = new StringBuilder();
    int at = position + 1;
    while (at < source.length() && peek(at) != quote) {
      if (peek(at) == '\\') {
        at = escape(at + 1, value);
      } else {
        value.append(peek(at++));
      }
    }
    if (at >= source.length()) {
      throw LineFailure.at(line, "a text that starts with %s is never closed.", quote);
    }
    return take(Token.Kind.STRING, at + 1, value.toString());
  }

  /** Reads what follows a backslash, and gives the position after it. */
  private int escape(int at, StringBuilder value) {
    char letter = peek(at);
    int named = "\\'\"abfnrtv".indexOf(letter);
    if (named >= 0) {
      value.append("\\'\"\007\b\f\n\r\t\013".charAt(named));
      return at + 1;
    }
    if (isDigit(letter, 8)) {
      int end = at + (!isDigit(peek(at + 1), 8) ? 1 : !isDigit(peek(at + 2), 8) ? 2 : 3);
      value.appendCodePoint(Integer.parseInt(source, at, end, 8));
      return end;
    }
    int end = switch (letter) {
      case 'x' -> at + 3;
      case 'u' -> at + 5;
      case 'U' -> at + 9;
      case 'N' -> peek(at + 1) == '{' ? source.indexOf('}', at) + 1 : 0;
      default -> -1;
    };
    if (end < 0) {
      value.append(letter == '\n' ? "" : "\\");
      return letter == '\n' ? at + 1 : at;
    }
    try {
      value.appendCodePoint(
          letter == 'N'
              ? Character.codePointOf(source.substring(at + 2, end - 1))
              : HexFormat.fromHexDigits(source, at + 1, end));
      return end;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw LineFailure.at(
          line, "\\%s does not name a character here. Write \\\\ for a backslash.", letter);
    }
  }

  private char peek(int at) {
    return at >= 0 && at < source.length() ? source.charAt(at) : 0;
  }

  private static boolean isDigit(int c, int radix) {
    return c < 128 && Character.digit(c, radix) >= 0;
  }
}
