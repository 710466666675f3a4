package dev.rondo.integrations.database.binding;

import dev.rondo.values.Fragment;
import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fragment with the line of the block that it came from. */
record Piece(Fragment fragment, int line) {
  /**
   * Rendering forgets where authored text stood, so each line of it is looked up in the source:
   * ahead of the last one, or behind it when a loop or macro went back.
   */
  static List<Piece> locate(Rendered rendered, String source) {
    List<Piece> pieces = new ArrayList<>();
    int cursor = 0;
    int line = 1;
    for (Fragment fragment : rendered.fragments()) {
      if (!(fragment instanceof Fragment.Authored authored)) {
        pieces.add(new Piece(fragment, lineOf(fragment, line)));
        continue;
      }
      String text = authored.text();
      for (int start = 0, end; start < text.length(); start = end) {
        int newline = text.indexOf('\n', start);
        end = newline < 0 ? text.length() : newline + 1;
        String part = text.substring(start, end);
        String sought = part.strip();
        int found = source.indexOf(sought, cursor);
        found = found < 0 ? source.lastIndexOf(sought, cursor) : found;
        if (found >= 0) {
          line += newlines(source, cursor, found) - newlines(source, found, cursor);
          cursor = found + sought.length();
        }
        pieces.add(new Piece(new Fragment.Authored(part), line));
      }
    }
    return pieces;
  }

  /** The printed value; a name or an undefined value counts as its text. */
  @Nullable
  Object value() {
    return fragment instanceof Fragment.Data data ? data.value() : fragment.text();
  }

  boolean isAuthored() {
    return fragment instanceof Fragment.Authored;
  }

  private static int lineOf(Fragment fragment, int fallback) {
    return switch (fragment) {
      case Fragment.Data data -> data.line();
      case Fragment.Identifier name -> name.line();
      case Fragment.Missing missing -> missing.line();
      case Fragment.Authored authored -> fallback;
    };
  }

  private static int newlines(String source, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += source.charAt(i) == '\n' ? 1 : 0;
    }
    return count;
  }
}
