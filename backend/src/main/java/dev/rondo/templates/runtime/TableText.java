package dev.rondo.templates.runtime;

import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.values.Column;
import dev.rondo.values.Passage;
import dev.rondo.values.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table as an aligned Markdown pipe table, with numbers to the right and null left empty. */
final class TableText {
  private static final int MIN_WIDTH = 3;

  /** A column is aligned up to this width. A longer cell sticks out, and widens no other row. */
  private static final int MAX_WIDTH = 80;

  private static final Intake CELLS = new Intake() {
    @Override
    public Object admit(@Nullable Object cell) {
      return switch (cell) {
        case null -> NONE;
        case Integer number -> (Object) number.longValue();
        case List<?> list -> Sequence.borrow(list, this);
        case Map<?, ?> map -> new Dict(map, this);
        case Passage passage -> passage.content().text();
        default -> cell;
      };
    }

    @Override
    public boolean isJson() {
      return true;
    }
  };

  private final List<Column> columns;
  private final int[] widths;
  private final StringBuilder out = new StringBuilder();

  private TableText(List<Column> columns) {
    this.columns = columns;
    this.widths = new int[columns.size()];
    Arrays.fill(widths, MIN_WIDTH);
  }

  static String of(Table table) {
    if (table.columns().isEmpty()) {
      return "";
    }
    TableText text = new TableText(table.columns());
    List<String> names = table.columns().stream().map(Column::name).toList();
    text.measure(names);
    table.rows().forEach(text::measure);
    text.write(names);
    text.rule();
    table.rows().forEach(text::write);
    return Budget.charged(text.out);
  }

  private void measure(List<?> row) {
    Budget.work(widths.length);
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], Math.min(MAX_WIDTH, Characters.count(cell(row.get(i)))));
    }
  }

  private void write(List<?> row) {
    out.append(out.isEmpty() ? "|" : "\n|");
    for (int i = 0; i < widths.length; i++) {
      String cell = cell(row.get(i));
      String padding = " ".repeat(Math.max(0, widths[i] - Characters.count(cell)));
      out.append(' ').append(isNumber(i) ? padding + cell : cell + padding).append(" |");
      Budget.checkLength(out.length());
    }
  }

  private void rule() {
    out.append("\n|");
    for (int i = 0; i < widths.length; i++) {
      out.append(' ').repeat('-', widths[i] - 1).append(isNumber(i) ? ": |" : "- |");
    }
  }

  private boolean isNumber(int column) {
    return columns.get(column).type().isNumber();
  }

  private static String cell(@Nullable Object value) {
    return value == null
        ? ""
        : Printer.text(CELLS.admit(value))
            .replace("|", "\\|")
            .replace("\r\n", " ")
            .replace('\n', ' ')
            .replace('\r', ' ');
  }
}
