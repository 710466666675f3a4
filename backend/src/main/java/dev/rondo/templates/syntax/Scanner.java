package dev.rondo.templates.syntax;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.LineFailure;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import java.util.ArrayList;
import java.util.List;

/** Splits a template into pieces, drops its comments and applies white space control. */
public final class Scanner {
  public static final int MAX_SOURCE = 250_000;

  private final String source;
  private final Lexer lexer;
  private final List<Piece> pieces = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int textLine = 1;

  private Scanner(String template) {
    if (template.length() > MAX_SOURCE) {
      throw new LineFailure(
          ErrorCode.TOO_LARGE,
          1,
          "the template is longer than " + Budget.grouped(MAX_SOURCE) + " characters.");
    }
    String lines = template.replace("\r\n", "\n").replace('\r', '\n');
    this.source = lines.endsWith("\n") ? lines.substring(0, lines.length() - 1) : lines;
    this.lexer = new Lexer(source);
  }

  /** No two literals are next to each other, and none is empty. */
  public static List<Piece> template(String source) {
    Scanner scanner = new Scanner(source);
    scanner.scan();
    return scanner.pieces;
  }

  /** An expression without braces around it. */
  public static Piece expression(String source) {
    Tokens tokens = new Scanner(source).lexer.rest();
    return new Piece.Print(tokens, tokens.line());
  }

  private void scan() {
    for (int open = nextOpening(); open >= 0; open = nextOpening()) {
      int inside = afterModifier(open + 2);
      addText(open, source.startsWith("-", open + 2));
      int line = lexer.line();
      lexer.moveTo(inside);
      switch (source.charAt(open + 1)) {
        case '#' -> comment(line);
        case '{' -> {
          Tokens tokens = lexer.until("}}");
          Hints.refuseStatement(tokens);
          add(new Piece.Print(tokens, line));
        }
        default -> tag(line);
      }
      int end = lexer.position();
      if (end - 3 >= inside && source.charAt(end - 3) == '-') {
        lexer.skipSpace();
      }
    }
    addText(source.length(), false);
    endText();
  }

  private int nextOpening() {
    int open = source.indexOf('{', lexer.position());
    while (open >= 0 && open + 1 < source.length() && "{%#".indexOf(source.charAt(open + 1)) < 0) {
      open = source.indexOf('{', open + 1);
    }
    return open + 1 < source.length() ? open : -1;
  }

  private void comment(int line) {
    int end = source.indexOf("#}", lexer.position());
    if (end < 0) {
      throw LineFailure.at(line, "this comment is never closed. Add #}.");
    }
    lexer.moveTo(end + 2);
  }

  private void tag(int line) {
    Tokens tokens = lexer.until("%}");
    if (tokens.peek().kind() != Token.Kind.NAME) {
      throw tokens.unexpected("the name of a tag");
    }
    String name = tokens.name();
    if (!name.equals("raw")) {
      add(new Piece.Tag(name, tokens, line));
      return;
    }
    tokens.expectEnd();
    if (source.charAt(lexer.position() - 3) == '-') {
      lexer.skipSpace();
    }
    for (int open = source.indexOf("{%", lexer.position());
        open >= 0;
        open = source.indexOf("{%", open + 1)) {
      int word = Characters.skip(source, afterModifier(open + 2), Characters::isSpace);
      if (source.startsWith("endraw", word)) {
        int close =
            afterModifier(Characters.skip(source, word + "endraw".length(), Characters::isSpace));
        if (source.startsWith("%}", close)) {
          addText(open, source.startsWith("-", open + 2));
          lexer.moveTo(close + 2);
          return;
        }
      }
    }
    throw LineFailure.at(line, "{%% raw %%} is never closed. Add {%% endraw %%}.");
  }

  private int afterModifier(int at) {
    return source.startsWith("-", at) || source.startsWith("+", at) ? at + 1 : at;
  }

  private void addText(int end, boolean trimEnd) {
    int start = lexer.position();
    if (text.isEmpty()) {
      textLine = lexer.line();
    }
    text.append(
        source,
        start,
        trimEnd ? Math.max(start, Characters.skipBack(source, end, Characters::isSpace)) : end);
    lexer.moveTo(end);
  }

  private void add(Piece piece) {
    endText();
    pieces.add(piece);
  }

  private void endText() {
    if (!text.isEmpty()) {
      pieces.add(new Piece.Literal(text.toString(), textLine));
      text.setLength(0);
    }
  }
}
