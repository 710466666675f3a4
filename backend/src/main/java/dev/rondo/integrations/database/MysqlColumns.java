package dev.rondo.integrations.database;

import dev.rondo.formats.Numbers;
import dev.rondo.integrations.database.Dialect.ColumnReader;
import dev.rondo.values.Column;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the types of MySQL and MariaDB.
 *
 * @param sessionZone the zone in which the server writes a {@code timestamp}
 */
record MysqlColumns(ResultSet rows, ZoneId sessionZone, ZoneId reportZone) {
  List<ColumnReader> readers() throws SQLException {
    ResultSetMetaData meta = rows.getMetaData();
    List<ColumnReader> readers = new ArrayList<>();
    for (int column = 1; column <= meta.getColumnCount(); column++) {
      String type = meta.getColumnTypeName(column).replace(" UNSIGNED", "");
      readers.add(reader(column, type, meta.getPrecision(column)));
    }
    return readers;
  }

  private ColumnReader reader(int column, String type, int precision) {
    return switch (type) {
      case "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "INTEGER", "BIGINT", "YEAR" ->
        ServerText.reader(rows, column, Column.Type.INTEGER, ServerText::integer);
      case "DECIMAL", "OLDDECIMAL" ->
        ServerText.reader(rows, column, Column.Type.DECIMAL, ServerText::decimal);
      case "FLOAT", "DOUBLE" -> ServerText.reader(rows, column, Column.Type.FLOAT, Double::valueOf);
      case "DATE", "NEWDATE" ->
        ServerText.reader(
            rows, column, Column.Type.DATE, text -> ServerText.moment(text, reportZone));
      case "TIME" -> ServerText.reader(rows, column, Column.Type.TIME, ServerText::time);
      case "JSON" -> ServerText.reader(rows, column, Column.Type.JSON, ServerText::json);
      case "DATETIME" -> new ColumnReader(Column.Type.DATETIME, () -> dateTime(column));
      case "TIMESTAMP" -> new ColumnReader(Column.Type.INSTANT, () -> instant(column));
      case "BIT" ->
        precision == 1
            ? bytes(column, Column.Type.BOOLEAN, bits -> new BigInteger(1, bits).signum() > 0)
            : bytes(column, Column.Type.INTEGER, bits -> Numbers.whole(new BigInteger(1, bits)));
      case "BINARY",
          "VARBINARY",
          "TINYBLOB",
          "BLOB",
          "MEDIUMBLOB",
          "LONGBLOB",
          "GEOMETRY",
          "POINT",
          "LINESTRING",
          "POLYGON",
          "MULTIPOINT",
          "MULTILINESTRING",
          "MULTIPOLYGON",
          "GEOMETRYCOLLECTION" ->
        bytes(column, Column.Type.TEXT, bytes -> "\\x" + HexFormat.of().formatHex(bytes));
      default -> ServerText.reader(rows, column, Column.Type.TEXT, text -> text);
    };
  }

  private ColumnReader bytes(int column, Column.Type type, Function<byte[], Object> parser) {
    return new ColumnReader(type, () -> {
      byte[] bytes = rows.getBytes(column);
      return bytes == null ? null : parser.apply(bytes);
    });
  }

  /** The driver's text passes through the JVM's zone, so only dates with zeros are read as text. */
  private @Nullable Object dateTime(int column) throws SQLException {
    try {
      LocalDateTime time = rows.getObject(column, LocalDateTime.class);
      return time == null ? rows.getString(column) : time;
    } catch (SQLDataException | DateTimeException notInTheCalendar) {
      return rows.getString(column);
    }
  }

  private @Nullable Object instant(int column) throws SQLException {
    Object value = dateTime(column);
    return value instanceof LocalDateTime time
        ? time.atZone(sessionZone).withZoneSameInstant(reportZone)
        : value;
  }
}
