package dev.rondo.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.formats.Json;
import dev.rondo.values.Column;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;

class TableFormatTest {
  private static final BigDecimal LONG_NUMBER = new BigDecimal("1909198862420847982");
  private static final ZonedDateTime INSTANT =
      ZonedDateTime.parse("2026-01-31T10:00+01:00[Europe/Berlin]");

  @Test
  void jsonHasRowObjectsWithEveryDigit() {
    assertThat(text(
            TableFormat.JSON, LONG_NUMBER, new BigDecimal("1E-8"), null, INSTANT, List.of("é")))
        .isEqualTo("""
            [{"c0":1909198862420847982,"c1":0.00000001,"c2":null,"c3":"2026-01-31T10:00:00+01:00","c4":["é"]}]""");
  }

  @Test
  void csvOpensInExcelAndKeepsValuesApart() {
    assertThat(text(TableFormat.CSV, "售价 é", "a,\"b\"\nc", "", null, LONG_NUMBER, INSTANT, 1.5e10))
        .isEqualTo(
            "\uFEFFc0,c1,c2,c3,c4,c5,c6\r\n售价 é,\"a,\"\"b\"\"\nc\",\"\",,1909198862420847982,"
                + "2026-01-31 10:00:00+01:00,15000000000\r\n");
  }

  @Test
  void csvTextIsNoFormulaAndNumbersStayNumbers() {
    assertThat(text(
            TableFormat.CSV,
            "=1+1",
            -5L,
            new BigDecimal("-0.50"),
            "-5",
            "-5+A1",
            " @x",
            "+1",
            "a=b"))
        .endsWith("\r\n'=1+1,-5,-0.50,-5,'-5+A1,' @x,'+1,a=b\r\n");
  }

  @Test
  void csvGuardsHeadersAndHasNoBlankLine() {
    StoredTable table = new StoredTable(
        List.of(new Column("=A1", Column.Type.TEXT)),
        1,
        List.of(Collections.singletonList(null)),
        null);
    assertThat(new String(bytes(TableFormat.CSV, table), UTF_8))
        .isEqualTo("\uFEFF'=A1\r\n\"\"\r\n");
  }

  @Test
  void xlsxIsTyped() throws IOException {
    Row row = sheet(table(
            -5L,
            new BigDecimal("12.50"),
            true,
            LocalDate.of(2026, 1, 31),
            INSTANT,
            "售价 é😀",
            "=1+1"))
        .get(1);

    assertThat(row.getCell(0).asNumber()).isEqualByComparingTo("-5");
    assertThat(row.getCell(1).asNumber()).isEqualByComparingTo("12.5");
    assertThat(row.getCell(2).asBoolean()).isTrue();
    assertThat(row.getCell(3).asDate()).isEqualTo("2026-01-31T00:00");
    assertThat(row.getCell(4).asDate()).isEqualTo("2026-01-31T10:00");
    assertThat(row.getCell(5).asString()).isEqualTo("售价 é😀");
    assertThat(row.getCell(6).asString()).isEqualTo("=1+1");
    assertThat(row.getCell(6).getFormula()).isNull();
  }

  @Test
  void xlsxWritesAsTextWhatExcelWouldChange() throws IOException {
    Row row = sheet(table(
            LONG_NUMBER,
            Long.MAX_VALUE,
            new BigDecimal("0.1234567890123456"),
            Double.NaN,
            LocalDate.of(1899, 1, 1)))
        .get(1);

    assertThat(row).extracting(Cell::getType).containsOnly(CellType.STRING);
    assertThat(row)
        .extracting(Cell::getText)
        .containsExactly(
            "1909198862420847982",
            "9223372036854775807",
            "0.1234567890123456",
            "NaN",
            "1899-01-01");
  }

  @Test
  void xlsxEscapesWhatXmlWouldLose() throws IOException {
    assertThat(sheet(table(" a\u0001_x0041_")).get(1).getCell(0).getRawValue())
        .isEqualTo("_x0020_a_x0001__x005F_x0041_");
  }

  @Test
  void xlsxSaysWhenACellIsCut() throws IOException {
    assertThat(sheet(table("x".repeat(40_000))).get(1).getCell(0).asString())
        .startsWith("[Cut: 40,000 characters")
        .hasSize(32_767);
  }

  @Test
  void everyFormatHoldsAllOfALargeResult() throws IOException {
    List<List<Object>> rows = IntStream.range(0, 36_000)
        .mapToObj(n -> List.<Object>of((long) n, "row " + n))
        .toList();
    StoredTable table = new StoredTable(table(0L, "").columns(), rows.size(), rows, null);

    List<Row> sheet = sheet(table);
    assertThat(sheet).hasSize(36_001);
    assertThat(sheet.getLast().getCell(1).asString()).isEqualTo("row 35999");
    assertThat(new String(bytes(TableFormat.CSV, table), UTF_8)).hasLineCount(36_001);
    assertThat((List<?>) Json.parse(new String(bytes(TableFormat.JSON, table), UTF_8)))
        .hasSize(36_000);
  }

  @Test
  void xlsxRefusesTooManyRowsBeforeTheFirstByte() {
    StoredTable table = new StoredTable(List.of(), 1_048_576, List.of(), UUID.randomUUID());
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    assertThatThrownBy(() -> TableFormat.XLSX.write(table, List.of(), out))
        .hasMessageContaining("Use CSV");
    assertThat(out.size()).isZero();
  }

  private static StoredTable table(Object... cells) {
    List<Column> columns = IntStream.range(0, cells.length)
        .mapToObj(n -> new Column("c" + n, Column.Type.JSON))
        .toList();
    return new StoredTable(columns, 1, List.of(Arrays.asList(cells)), null);
  }

  private static byte[] bytes(TableFormat format, StoredTable table) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(table, table.head(), out);
    return out.toByteArray();
  }

  private static String text(TableFormat format, Object... cells) {
    return new String(bytes(format, table(cells)), UTF_8);
  }

  private static List<Row> sheet(StoredTable table) throws IOException {
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(bytes(TableFormat.XLSX, table)))) {
      return workbook.getFirstSheet().read();
    }
  }
}
