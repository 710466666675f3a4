package dev.rondo.integrations.database;

import dev.rondo.values.Column;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.Oid;
import org.postgresql.jdbc.PgResultSet;

/** Reads PostgreSQL's types, by their ids, since asking for their names costs a round trip. */
final class PostgresColumns {
  private static final Map<Integer, Integer> ELEMENTS = Map.ofEntries(
      Map.entry(Oid.BOOL_ARRAY, Oid.BOOL),
      Map.entry(Oid.INT2_ARRAY, Oid.INT2),
      Map.entry(Oid.INT4_ARRAY, Oid.INT4),
      Map.entry(Oid.INT8_ARRAY, Oid.INT8),
      Map.entry(Oid.OID_ARRAY, Oid.OID),
      Map.entry(Oid.NUMERIC_ARRAY, Oid.NUMERIC),
      Map.entry(Oid.MONEY_ARRAY, Oid.MONEY),
      Map.entry(Oid.FLOAT4_ARRAY, Oid.FLOAT4),
      Map.entry(Oid.FLOAT8_ARRAY, Oid.FLOAT8),
      Map.entry(Oid.DATE_ARRAY, Oid.DATE),
      Map.entry(Oid.TIME_ARRAY, Oid.TIME),
      Map.entry(Oid.TIMESTAMP_ARRAY, Oid.TIMESTAMP),
      Map.entry(Oid.TIMESTAMPTZ_ARRAY, Oid.TIMESTAMPTZ),
      Map.entry(Oid.JSON_ARRAY, Oid.JSON),
      Map.entry(Oid.JSONB_ARRAY, Oid.JSONB));

  private record Reading(Column.Type type, Function<String, @Nullable Object> parser) {}

  private static final Reading TEXT = new Reading(Column.Type.TEXT, text -> text);

  private final Connection connection;
  private final ResultSet rows;
  private final ZoneId zone;

  PostgresColumns(Connection connection, ResultSet rows, ZoneId zone) {
    this.connection = connection;
    this.rows = rows;
    this.zone = zone;
  }

  List<Dialect.ColumnReader> readers() throws SQLException {
    List<Dialect.ColumnReader> readers = new ArrayList<>();
    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
      Reading reading = column(column);
      readers.add(ServerText.reader(rows, column, reading.type(), reading.parser()));
    }
    return readers;
  }

  private Reading column(int column) throws SQLException {
    int oid = rows.unwrap(PgResultSet.class).getColumnOID(column);
    // Boxes are the one type whose arrays have no commas between the items.
    if (rows.getMetaData().getColumnType(column) != Types.ARRAY || oid == Oid.BOX_ARRAY) {
      return scalar(oid);
    }
    Reading element = scalar(ELEMENTS.getOrDefault(oid, Oid.TEXT));
    return new Reading(Column.Type.JSON, text -> PostgresArray.parse(text, element.parser()));
  }

  private Reading scalar(int oid) throws SQLException {
    Function<String, @Nullable Object> moment = text -> ServerText.moment(text, zone);
    return switch (oid) {
      case Oid.BOOL -> new Reading(Column.Type.BOOLEAN, "t"::equals);
      case Oid.INT2, Oid.INT4, Oid.INT8, Oid.OID -> new Reading(Column.Type.INTEGER, Long::valueOf);
      case Oid.NUMERIC -> new Reading(Column.Type.DECIMAL, ServerText::decimal);
      case Oid.MONEY -> money();
      case Oid.FLOAT4, Oid.FLOAT8 -> new Reading(Column.Type.FLOAT, Double::valueOf);
      case Oid.DATE -> new Reading(Column.Type.DATE, moment);
      case Oid.TIME -> new Reading(Column.Type.TIME, ServerText::time);
      case Oid.TIMESTAMP -> new Reading(Column.Type.DATETIME, moment);
      case Oid.TIMESTAMPTZ -> new Reading(Column.Type.INSTANT, moment);
      case Oid.JSON, Oid.JSONB -> new Reading(Column.Type.JSON, ServerText::json);
      default -> TEXT;
    };
  }

  /** Money comes formatted for the server's locale, which also decides how many decimals it has. */
  private Reading money() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet answer = statement.executeQuery("select scale(0::money::numeric)")) {
      answer.next();
      int scale = answer.getInt(1);
      return new Reading(Column.Type.DECIMAL, text -> {
        BigDecimal amount = new BigDecimal(new BigInteger(text.replaceAll("\\D", "")), scale);
        return text.contains("-") || text.contains("(") ? amount.negate() : amount;
      });
    }
  }
}
