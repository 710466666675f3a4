package dev.rondo.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.values.Column;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A result as RFC 4180 text, in UTF-8 with the byte order mark that Excel needs. */
final class CsvFile {
  /** What a spreadsheet may take for a formula. A plain negative number is none. */
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r]|(?!-\\d+(\\.\\d+)?\\z)[\\s\\p{Z}]*+[-=+@－＝＋＠]");

  private CsvFile() {}

  static void write(List<Column> columns, Iterable<List<@Nullable Object>> rows, OutputStream out)
      throws IOException {
    Writer csv = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    csv.write('\uFEFF');
    writeLine(columns.stream().map(Column::name).toList(), csv);
    for (List<@Nullable Object> row : rows) {
      writeLine(row, csv);
    }
    csv.flush();
  }

  /** Null is an empty field and empty text is {@code ""}. No line is blank: readers skip those. */
  private static void writeLine(List<?> cells, Writer csv) throws IOException {
    for (int i = 0; i < cells.size(); i++) {
      if (i > 0) {
        csv.write(',');
      }
      Object cell = cells.get(i);
      if (cell != null) {
        csv.write(field(cell));
      } else if (cells.size() == 1) {
        csv.write(field(""));
      }
    }
    csv.write("\r\n");
  }

  private static String field(Object cell) {
    String text = CellText.of(cell);
    boolean finiteNumber = cell instanceof Number && !cell.equals(Double.NEGATIVE_INFINITY);
    if (!finiteNumber && FORMULA.matcher(text).lookingAt()) {
      text = "'" + text;
    }
    return needsQuotes(text) ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static boolean needsQuotes(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (",;\"\t\r\n".indexOf(text.charAt(i)) >= 0) {
        return true;
      }
    }
    return text.isEmpty();
  }
}
