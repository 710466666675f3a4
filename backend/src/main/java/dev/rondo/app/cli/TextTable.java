package dev.rondo.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows laid out in columns for a terminal. No cell is cut. */
final class TextTable {
  /** A longer cell pushes its own row out of line, instead of widening every row. */
  private static final int WIDEST = 60;

  record Heading(String name, boolean alignRight) {}

  private TextTable() {}

  static String of(List<Heading> headings, List<List<String>> rows) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(headings.stream().map(heading -> Terminal.oneLine(heading.name())).toList());
    rows.forEach(row -> lines.add(row.stream().map(Terminal::oneLine).toList()));
    List<Integer> widths = IntStream.range(0, headings.size())
        .mapToObj(column -> lines.stream()
            .mapToInt(line -> Math.min(WIDEST, width(line.get(column))))
            .max()
            .orElseThrow())
        .toList();
    lines.add(1, widths.stream().map("-"::repeat).toList());
    return lines.stream()
        .map(line -> IntStream.range(0, line.size())
            .mapToObj(column ->
                pad(line.get(column), widths.get(column), headings.get(column).alignRight()))
            .collect(Collectors.joining("  "))
            .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  private static String pad(String cell, int width, boolean alignRight) {
    String space = " ".repeat(Math.max(0, width - width(cell)));
    return alignRight ? space + cell : cell + space;
  }

  private static int width(String text) {
    return text.codePoints().map(TextTable::cells).sum();
  }

  /** Accents take no room of their own; East Asian characters and emoji take two cells. */
  private static int cells(int character) {
    int type = Character.getType(character);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide = Character.isIdeographic(character)
        || Character.isEmojiPresentation(character)
        || (character >= 0x3000 && character <= 0x33FF)
        || (character >= 0xAC00 && character <= 0xD7A3)
        || (character >= 0xFF01 && character <= 0xFF60);
    return wide ? 2 : 1;
  }
}
