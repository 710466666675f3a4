package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Revision;
import dev.rondo.templates.runtime.Text;
import dev.rondo.values.Fragment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Edits that filters and methods share. They keep the author's text and data apart. */
final class TextEdits {
  private TextEdits() {}

  /** Strips the characters of the first argument, or white space. */
  static Object strip(Object text, Parameters given, boolean left, boolean right) {
    IntPredicate stripped = Characters::isSpace;
    if (given.has(0)) {
      String characters = given.text(0);
      stripped = c -> {
        Budget.work(characters.length());
        return characters.indexOf(c) >= 0;
      };
    }
    String plain = Printer.text(text);
    int start = left ? Characters.skip(plain, 0, stripped) : 0;
    int end = right
        ? Math.max(start, Characters.skipBack(plain, plain.length(), stripped))
        : plain.length();
    return cut(text, start, plain.length() - end);
  }

  /** Cuts so many UTF-16 units from each end. */
  static Object cut(Object text, int fromStart, int fromEnd) {
    Revision revision = new Revision(text);
    revision.replace(0, fromStart, "");
    revision.replace(revision.plain().length() - fromEnd, revision.plain().length(), "");
    return revision.finish();
  }

  static Object center(Object text, long width, String filler) {
    long margin = Math.max(0, width - Characters.count(Printer.text(text)));
    long left = margin / 2 + (margin & width & 1);
    return pad(text, left, margin - left, filler);
  }

  static Object pad(Object text, long left, long right, String filler) {
    Revision revision = new Revision(text);
    revision.replace(0, 0, Characters.repeat(filler, left));
    revision.replace(
        revision.plain().length(), revision.plain().length(), Characters.repeat(filler, right));
    return revision.finish();
  }

  /** @param limit negative for all */
  static Object replace(Object text, String old, String replacement, long limit) {
    Revision revision = new Revision(text);
    String plain = revision.plain();
    int at = Characters.find(plain, old, 0);
    for (long count = 0; at >= 0 && count != limit; count++) {
      revision.replace(at, at + old.length(), replacement);
      if (old.isEmpty()) {
        at = at < plain.length() ? plain.offsetByCodePoints(at, 1) : -1;
      } else {
        at = Characters.find(plain, old, at + old.length());
      }
    }
    return revision.finish();
  }

  static Object indent(Object text, String indentation, boolean first, boolean blank) {
    Revision revision = new Revision(text);
    String plain = revision.plain();
    if (first) {
      revision.replace(0, 0, indentation);
    }
    int end = Splitting.lineEnd(plain, 0);
    while (end < plain.length()) {
      int start = Splitting.nextLine(plain, end);
      int nextEnd = Splitting.lineEnd(plain, start);
      if (start == plain.length() && plain.endsWith("\r")) {
        revision.replace(end, start, "");
      } else {
        revision.replace(end, start, blank || nextEnd > start ? "\n" + indentation : "\n");
      }
      end = nextEnd;
    }
    return revision.finish();
  }

  /**
   * A separator that the author wrote stays the author's only among items that are not just data.
   */
  static Object join(List<Object> items, Object separator, boolean asMarkup) {
    boolean isLiteral = separator instanceof Text text
        && !text.isCaptured()
        && text.fragments().stream().allMatch(Fragment.Authored.class::isInstance);
    Object between = isLiteral && items.stream().noneMatch(Text::hasStructure)
        ? Printer.text(separator)
        : separator;
    Budget.items(items.size());
    List<Object> parts = new ArrayList<>();
    for (Object item : items) {
      if (!parts.isEmpty()) {
        parts.add(between);
      }
      parts.add(item);
    }
    return asMarkup ? Markup.concatenate(parts) : Text.concatenate(parts);
  }
}
