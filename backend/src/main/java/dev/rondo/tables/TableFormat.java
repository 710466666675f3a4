package dev.rondo.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The files that a result can become. Downloads and attachments get the same bytes. */
public enum TableFormat {
  JSON("application/json"),
  CSV("text/csv; charset=utf-8"),
  XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

  private final String mediaType;

  TableFormat(String mediaType) {
    this.mediaType = mediaType;
  }

  /** Without the dot. */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String mediaType() {
    return mediaType;
  }

  /** @throws Failure if the format cannot hold the table, which is known before the first byte */
  public void check(StoredTable table) {
    if (this == XLSX) {
      XlsxFile.check(table);
    }
  }

  /** Streams the rows out, keeping none. It flushes the stream and leaves it open. */
  public void write(StoredTable table, Iterable<List<@Nullable Object>> rows, OutputStream out) {
    check(table);
    try {
      switch (this) {
        case JSON -> JsonFile.write(table.columns(), rows, out);
        case CSV -> CsvFile.write(table.columns(), rows, out);
        case XLSX -> XlsxFile.write(table, rows, out);
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
