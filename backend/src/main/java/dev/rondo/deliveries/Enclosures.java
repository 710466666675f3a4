package dev.rondo.deliveries;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.integrations.Attachment;
import dev.rondo.markup.HeaderEncoding;
import dev.rondo.tables.ResultStore;
import dev.rondo.tables.StoredTable;
import dev.rondo.tables.TableFormat;
import dev.rondo.work.Cancellation;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files of one message, which share one limit of size. */
public final class Enclosures {
  private static final int MAX_MEGABYTES = 20;

  private final ResultStore results;
  private final Cancellation cancellation;
  private final Map<String, Attachment> files = new LinkedHashMap<>();
  private long room = (long) MAX_MEGABYTES << 20;

  public Enclosures(ResultStore results, Cancellation cancellation) {
    this.results = results;
    this.cancellation = cancellation;
  }

  /** The text without what a header or a file system would refuse. */
  public static String safeName(String text) {
    return HeaderEncoding.oneLine(text).replaceAll("[/\\\\:*?\"<>|]", "_");
  }

  /** Stops writing as soon as the limit is passed. */
  public void add(String filename, StoredTable table, TableFormat format) {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    format.write(table, results.rows(table), new OutputStream() {
      @Override
      public void write(int unit) {
        write(new byte[] {(byte) unit}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        requireRoom((long) content.size() + length);
        content.write(bytes, offset, length);
      }
    });
    add(new Attachment(filename, format.mediaType(), content.toByteArray()));
  }

  public void add(Attachment file) {
    requireRoom(file.content().length);
    room -= file.content().length;
    if (files.put(file.filename(), file) != null) {
      throw badInput(
          "two attachments are named %s. Give one another \"filename\".", file.filename());
    }
  }

  public boolean has(String filename) {
    return files.containsKey(filename);
  }

  public List<Attachment> files() {
    return List.copyOf(files.values());
  }

  private void requireRoom(long bytes) {
    cancellation.check();
    if (bytes > room) {
      throw tooLarge(
          "the attachments are larger than %d MB. Select less, or use xlsx, which is compressed.",
          MAX_MEGABYTES);
    }
  }
}
