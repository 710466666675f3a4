package dev.rondo.tables;

import static dev.rondo.errors.Failure.tooLarge;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * A result as a workbook of one typed sheet. What Excel cannot hold exactly as a number or a date
 * is written as text, and text is never a formula.
 */
final class XlsxFile {
  private static final int MAX_ROWS = 1_048_575;
  private static final int MAX_CELL_LENGTH = 32_767;
  private static final int MAX_DIGITS = 15;
  private static final int MAX_EXPONENT = 300;
  private static final int FLUSH_BYTES = 1 << 20;
  private static final double NANOSECONDS_A_DAY = 86_400e9;

  /** Excel believes in 29 February 1900, so its earlier days are off by one. */
  private static final LocalDate FIRST_DAY = LocalDate.of(1900, 3, 1);

  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** What XML cannot carry, and text that Excel would take for its escape of such characters. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4})|\\A\\s|\\s\\z");

  private final Worksheet sheet;

  private XlsxFile(Worksheet sheet) {
    this.sheet = sheet;
  }

  static void check(StoredTable table) {
    if (table.rowCount() > MAX_ROWS) {
      throw tooLarge(
          "the result has %,d rows, and an Excel sheet holds %,d below its header. Use CSV.",
          table.rowCount(), MAX_ROWS);
    }
  }

  static void write(StoredTable table, Iterable<List<@Nullable Object>> rows, OutputStream out)
      throws IOException {
    // Finished only on success, so that a broken transfer is no valid file.
    Workbook workbook = new Workbook(out, "Rondo", null);
    XlsxFile file = new XlsxFile(workbook.newWorksheet("Result"));
    file.writeHeader(table);
    file.writeRows(rows);
    workbook.finish();
  }

  private void writeHeader(StoredTable table) {
    for (int column = 0; column < table.columns().size(); column++) {
      String name = table.columns().get(column).name();
      writeText(0, column, name);
      sheet.style(0, column).bold().set();
      int width = name.length();
      for (List<@Nullable Object> row : table.head()) {
        Object cell = row.get(column);
        width = Math.max(width, cell == null ? 0 : CellText.of(cell).length());
      }
      sheet.width(column, Math.clamp(width + 3L, 12, 60));
    }
    sheet.freezePane(0, 1);
  }

  private void writeRows(Iterable<List<@Nullable Object>> rows) throws IOException {
    int line = 0;
    long held = 0;
    for (List<@Nullable Object> row : rows) {
      line++;
      for (int column = 0; column < row.size(); column++) {
        writeCell(line, column, row.get(column));
      }
      held += Footprint.of(row);
      if (held >= FLUSH_BYTES) {
        sheet.flush();
        held = 0;
      }
    }
  }

  private void writeCell(int line, int column, @Nullable Object cell) {
    switch (cell) {
      case null -> {}
      case Boolean flag -> sheet.value(line, column, flag);
      case Double number when Double.isFinite(number) -> sheet.value(line, column, number);
      case Long number
      when fits(BigDecimal.valueOf(number)) -> writeNumber(line, column, number, "0");
      case BigDecimal number
      when fits(number) -> writeNumber(line, column, number, decimalFormat(number.scale()));
      case LocalDate date when fits(date) -> writeNumber(line, column, days(date), "yyyy-mm-dd");
      case LocalTime time -> writeNumber(line, column, fraction(time), "hh:mm:ss");
      case LocalDateTime time
      when fits(time.toLocalDate()) -> {
        double days = days(time.toLocalDate()) + fraction(time.toLocalTime());
        writeNumber(line, column, days, "yyyy-mm-dd hh:mm:ss");
      }
      case ZonedDateTime time
      when fits(time.toLocalDate()) -> writeCell(line, column, time.toLocalDateTime());
      default -> writeText(line, column, CellText.of(cell));
    }
  }

  private void writeNumber(int line, int column, Number number, String format) {
    sheet.value(line, column, number);
    sheet.style(line, column).format(format).set();
  }

  private void writeText(int line, int column, String text) {
    String escaped = UNSAFE
        .matcher(shortened(text))
        .replaceAll(unsafe -> "_x%04X_".formatted((int) unsafe.group().charAt(0)));
    sheet.inlineString(line, column, escaped);
  }

  /**
   * Excel refuses a file with an overlong cell, so such a cell starts by saying that it was cut.
   */
  private static String shortened(String text) {
    if (text.length() <= MAX_CELL_LENGTH) {
      return text;
    }
    String notice = "[Cut: %,d characters do not fit an Excel cell. CSV and JSON have them all.] "
        .formatted(text.length());
    int end = MAX_CELL_LENGTH - notice.length();
    return notice + text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end);
  }

  private static String decimalFormat(int scale) {
    return scale <= 0 ? "0" : scale <= 6 ? "0." + "0".repeat(scale) : "General";
  }

  private static boolean fits(BigDecimal number) {
    BigDecimal digits = number.stripTrailingZeros();
    return digits.precision() <= MAX_DIGITS
        && digits.precision() - digits.scale() <= MAX_DIGITS
        && digits.scale() <= MAX_EXPONENT;
  }

  private static boolean fits(LocalDate date) {
    return !date.isBefore(FIRST_DAY) && date.getYear() <= 9999;
  }

  private static long days(LocalDate date) {
    return ChronoUnit.DAYS.between(DAY_ZERO, date);
  }

  private static double fraction(LocalTime time) {
    return time.toNanoOfDay() / NANOSECONDS_A_DAY;
  }
}
