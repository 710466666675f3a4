package dev.rondo.integrations.database.binding;

import dev.rondo.integrations.database.binding.Token.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One statement as it is sent, which can trace a position in its text back to the block. */
public final class BoundStatement {
  private final Tokens tokens;
  private final int first;
  private final int end;
  private final List<String> words = new ArrayList<>();
  private final String text;

  BoundStatement(Tokens tokens, int first, int end) {
    this.tokens = tokens;
    this.first = first;
    this.end = end;
    StringBuilder joined = new StringBuilder();
    for (int index = first; index < end; index++) {
      Token token = tokens.at(index);
      joined.append(token.text);
      if (token.kind == Kind.WORD) {
        words.add(token.word());
      }
    }
    this.text = joined.toString();
  }

  public String text() {
    return text;
  }

  /** Its first word in lower case, such as {@code select}. */
  public String keyword() {
    return words.isEmpty() ? "" : words.getFirst();
  }

  /** Whether these words, in lower case, follow one another outside quotes and comments. */
  public boolean says(String... phrase) {
    return Collections.indexOfSubList(words, List.of(phrase)) >= 0;
  }

  /** The line of the block on which it starts. */
  public int line() {
    return tokens.at(first).line;
  }

  public int lineAt(int offset) {
    return tokens.at(indexAt(offset)).line;
  }

  /** Whether a value outside quotes stands at an offset, or right after the word that is there. */
  public boolean hasValueAt(int offset) {
    int index = indexAt(offset);
    Token token = tokens.at(index).kind == Kind.WORD ? tokens.after(index) : tokens.at(index);
    return offset < text.length() && token.kind == Kind.VALUE;
  }

  private int indexAt(int offset) {
    int found = first;
    for (int index = first, start = 0; index < end && start <= offset; index++) {
      found = tokens.at(index).kind == Kind.SPACE ? found : index;
      start += tokens.at(index).text.length();
    }
    return found;
  }
}
