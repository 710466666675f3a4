package dev.rondo.integrations.database.binding;

import dev.rondo.integrations.database.binding.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** The tokens of a block, with ways to look around that pass over spaces and comments. */
final class Tokens {
  private final List<Token> all = new ArrayList<>();

  void add(Token token) {
    all.add(token);
  }

  int size() {
    return all.size();
  }

  /** {@link Token#EDGE} outside the block. */
  Token at(int index) {
    return index < 0 || index >= all.size() ? Token.EDGE : all.get(index);
  }

  int previous(int index) {
    return skipSpace(index, -1);
  }

  int next(int index) {
    return skipSpace(index, 1);
  }

  Token before(int index) {
    return at(previous(index));
  }

  Token after(int index) {
    return at(next(index));
  }

  String text() {
    StringBuilder text = new StringBuilder();
    all.forEach(token -> text.append(token.text));
    return text.toString();
  }

  private int skipSpace(int from, int step) {
    int index = from + step;
    while (at(index).kind == Kind.SPACE) {
      index += step;
    }
    return index;
  }
}
