package dev.rondo.integrations.database.binding;

import dev.rondo.errors.LineFailure;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The characters that an author wrote, with the values between them, for the lexer to read. */
final class SqlInput {
  static final int END = -1;
  static final int VALUE = -2;

  private final Deque<Piece> pieces;
  private final Runnable onPassageEnd;

  /** For each spliced passage being read, how many pieces are left when it is over. */
  private final Deque<Integer> passageEnds = new ArrayDeque<>();

  private int offset;

  SqlInput(List<Piece> pieces, Runnable onPassageEnd) {
    this.pieces = new ArrayDeque<>(pieces);
    this.onPassageEnd = onPassageEnd;
  }

  /** The next character, {@link #VALUE} or {@link #END}. A passage counts as a value. */
  int peek() {
    while (true) {
      while (!passageEnds.isEmpty() && passageEnds.element() == pieces.size()) {
        passageEnds.pop();
        onPassageEnd.run();
      }
      Piece piece = pieces.peek();
      if (piece == null) {
        return END;
      }
      if (!(piece.fragment() instanceof Fragment.Authored authored)) {
        return VALUE;
      }
      if (offset < authored.text().length()) {
        return authored.text().charAt(offset);
      }
      pieces.pop();
      offset = 0;
    }
  }

  /** As {@link #peek}, for places outside quotes and comments, where a SQL passage is spliced. */
  int peekCode() {
    while (peek() == VALUE
        && pieces.element().value() instanceof Passage passage
        && passage.language() == Language.SQL) {
      int line = pieces.pop().line();
      passageEnds.push(pieces.size());
      passage.content().fragments().reversed().forEach(part -> pieces.push(new Piece(part, line)));
    }
    return peek();
  }

  /** Takes the character that was peeked. */
  char take() {
    char taken = pieces.element().fragment().text().charAt(offset++);
    if (taken == '\0') {
      throw LineFailure.at(line(), "the SQL holds a NUL character (U+0000). Remove it.");
    }
    return taken;
  }

  /** Takes the value that was peeked. */
  Piece takeValue() {
    return pieces.pop();
  }

  /** The line of what was peeked or taken last. */
  int line() {
    return pieces.element().line();
  }

  /** How many spliced passages enclose the current place. */
  int depth() {
    return passageEnds.size();
  }
}
