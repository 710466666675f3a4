package dev.rondo.markup;

import dev.rondo.formats.Json;
import dev.rondo.values.Table;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table as text.
 *
 * @param rows the headings first, if it has any
 */
record Grid(List<List<String>> rows, boolean headed, List<Boolean> rightAligned) {
  /** A longer cell overflows its column, so that one long text does not pad every row. */
  private static final int MAX_PADDED_WIDTH = 60;

  private static final Pattern CHARACTER = Pattern.compile("\\X");
  private static final Pattern WIDE = Pattern.compile(
      "[\\p{IsHan}\\p{IsHangul}\\u3000-\\u30FF\\uFF01-\\uFF60\\p{IsEmoji_Presentation}]|.\\uFE0F");

  static Grid of(Table table) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(table.columns().stream()
        .map(column -> Outline.withUnixLines(column.name()))
        .toList());
    table
        .rows()
        .forEach(row ->
            rows.add(row.stream().map(cell -> Outline.withUnixLines(text(cell))).toList()));
    return new Grid(
        rows,
        true,
        table.columns().stream().map(column -> column.type().isNumber()).toList());
  }

  /** Lines that align in a font of fixed width. A cell with line breaks takes several. */
  List<String> lines() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        int widest = row.get(column).lines().mapToInt(Grid::width).max().orElse(0);
        widths[column] = Math.max(widths[column], Math.min(widest, MAX_PADDED_WIDTH));
      }
    }
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      addRow(rows.get(row), widths, lines);
      if (headed && row == 0) {
        addRow(Arrays.stream(widths).mapToObj("-"::repeat).toList(), widths, lines);
      }
    }
    return lines;
  }

  private void addRow(List<String> row, int[] widths, List<String> lines) {
    List<List<String>> cells = row.stream().map(cell -> cell.lines().toList()).toList();
    int height = Math.max(1, cells.stream().mapToInt(List::size).max().orElse(1));
    for (int level = 0; level < height; level++) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < cells.size(); column++) {
        String text = level < cells.get(column).size() ? cells.get(column).get(level) : "";
        String padding = " ".repeat(Math.max(0, widths[column] - width(text)));
        line.add(
            column < rightAligned.size() && rightAligned.get(column)
                ? padding + text
                : text + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
  }

  private static String text(@Nullable Object cell) {
    return switch (cell) {
      case null -> "";
      case BigDecimal number -> number.toPlainString();
      case Double number
      when Math.abs(number) >= 1e-7 && Math.abs(number) < 1e21 -> text(BigDecimal.valueOf(number));
      case LocalDateTime time -> time.toString().replace('T', ' ');
      case ZonedDateTime time -> text(time.toLocalDateTime()) + time.getOffset();
      case List<?> list -> Json.write(list);
      case Map<?, ?> map -> Json.write(map);
      default -> cell.toString();
    };
  }

  private static int width(String text) {
    if (text.chars().allMatch(c -> c < 0x300)) {
      return text.length();
    }
    return CHARACTER
        .matcher(text)
        .results()
        .mapToInt(found -> WIDE.matcher(found.group()).lookingAt() ? 2 : 1)
        .sum();
  }
}
