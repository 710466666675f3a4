package dev.rondo.tables;

import static dev.rondo.errors.Failure.notFound;
import static dev.rondo.errors.Failure.tooLarge;
import static java.util.Objects.requireNonNull;

import dev.rondo.db.Database;
import dev.rondo.db.DatabaseUnavailable;
import dev.rondo.formats.ValueCodec;
import dev.rondo.values.Column;
import dev.rondo.values.Table;
import dev.rondo.work.Lease;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps query results. The first rows travel in the checkpoint and cost no write here; the others
 * stream in and out of PostgreSQL, one chunk in memory at a time. Sizes are {@link Footprint}s.
 */
public final class ResultStore {
  public static final int HEAD_ROWS = 100;

  static final int MAX_LOADED_ROWS = 250_000;

  private static final int MEGABYTE = 1 << 20;
  private static final int HEAD_BYTES = 192 << 10;
  private static final int CHUNK_BYTES = MEGABYTE;
  private static final int MAX_ROW_MEGABYTES = 8;
  private static final int MAX_LOADED_MEGABYTES = 80;
  private static final long MAX_STORED_MEGABYTES = 4096;

  private static final Logger log = LoggerFactory.getLogger(ResultStore.class);

  private final Database db;

  public ResultStore(Database db) {
    this.db = db;
  }

  /**
   * Stores rows as they come. If that fails, or the rows do, no chunk is left behind.
   *
   * @param step names the result within the leased work. Chunks that an earlier attempt at the same
   *     step left, because its process died, are replaced.
   */
  public StoredTable write(
      Lease lease, String step, List<Column> columns, Iterator<List<@Nullable Object>> rows) {
    List<List<@Nullable Object>> head = new ArrayList<>();
    Chunks rest = new Chunks(lease, step);
    long count = 0;
    long bytes = 0;
    try {
      while (rows.hasNext()) {
        List<@Nullable Object> row = rows.next();
        long size = Footprint.of(row);
        count++;
        bytes += size;
        checkSize(count, size, bytes);
        if (count <= HEAD_ROWS && bytes <= HEAD_BYTES) {
          head.add(row);
        } else {
          rest.add(row, size);
        }
      }
      rest.flush();
    } catch (RuntimeException e) {
      deleteChunks(rest.id);
      throw e;
    }
    return new StoredTable(columns, count, head, rest.id);
  }

  /** Every row, fetched a chunk at a time as the caller goes through them. */
  public Iterable<List<@Nullable Object>> rows(StoredTable table) {
    return () -> new Iterator<>() {
      private Iterator<List<@Nullable Object>> chunk = table.head().iterator();
      private int nextChunk;
      private long given;

      @Override
      public boolean hasNext() {
        return given < table.rowCount();
      }

      @Override
      public List<@Nullable Object> next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        if (!chunk.hasNext()) {
          chunk = chunk(requireNonNull(table.rest()), nextChunk++).iterator();
        }
        given++;
        return chunk.next();
      }
    };
  }

  /**
   * The whole result in memory, for templates.
   *
   * @throws Failure when it has too many rows or bytes for that
   */
  public Table load(StoredTable table) {
    if (table.rest() == null) {
      return new Table(table.columns(), table.head());
    }
    String advice = "Aggregate or limit it in SQL, or attach it as a file.";
    if (table.rowCount() > MAX_LOADED_ROWS) {
      throw tooLarge(
          "the result has %,d rows, and a template can use %,d at most. %s",
          table.rowCount(), MAX_LOADED_ROWS, advice);
    }
    List<List<@Nullable Object>> loaded = new ArrayList<>((int) table.rowCount());
    long bytes = 0;
    for (List<@Nullable Object> row : rows(table)) {
      bytes += Footprint.of(row);
      if (bytes > (long) MAX_LOADED_MEGABYTES * MEGABYTE) {
        throw tooLarge(
            "the result takes more than the %d MB that a template can use. %s",
            MAX_LOADED_MEGABYTES, advice);
      }
      loaded.add(row);
    }
    return new Table(table.columns(), loaded);
  }

  /** Removes a result that was stored whole but will not be used. */
  public void discard(StoredTable table) {
    deleteChunks(table.rest());
  }

  /** Needs no lease, since nobody else knows a failed attempt's id. */
  private void deleteChunks(@Nullable UUID result) {
    if (result == null) {
      return;
    }
    try {
      db.update("delete from result_chunks where result_id = $1", result);
    } catch (DatabaseUnavailable e) {
      log.debug("Chunks of {} stay until the next attempt or the end of their owner", result, e);
    }
  }

  private static void checkSize(long rowNumber, long rowBytes, long totalBytes) {
    if (rowBytes > (long) MAX_ROW_MEGABYTES * MEGABYTE) {
      throw tooLarge(
          "row %,d of the result is larger than %d MB. Leave out or shorten its largest column.",
          rowNumber, MAX_ROW_MEGABYTES);
    }
    if (totalBytes > MAX_STORED_MEGABYTES * MEGABYTE) {
      throw tooLarge(
          "the result is larger than %,d MB. Select fewer rows or columns.", MAX_STORED_MEGABYTES);
    }
  }

  @SuppressWarnings("unchecked") // Chunks.flush wrote a list of rows.
  private List<List<@Nullable Object>> chunk(UUID result, int position) {
    String encoded = db.first(
            "select rows from result_chunks where result_id = $1 and position = $2",
            row -> row.getString(0),
            result,
            position)
        .orElseThrow(() -> notFound("the result has been deleted. Run the query again."));
    return (List<List<@Nullable Object>>) requireNonNull(ValueCodec.decode(encoded));
  }

  /** The rows after the head, on their way to the database. */
  private final class Chunks {
    private final Lease lease;
    private final String step;
    private final List<List<@Nullable Object>> pending = new ArrayList<>();
    private long pendingBytes;
    private int position;
    private @Nullable UUID id;

    Chunks(Lease lease, String step) {
      this.lease = lease;
      this.step = step;
    }

    void add(List<@Nullable Object> row, long size) {
      pending.add(row);
      pendingBytes += size;
      if (pendingBytes >= CHUNK_BYTES) {
        flush();
      }
    }

    void flush() {
      if (pending.isEmpty()) {
        return;
      }
      if (id == null) {
        id = UUID.randomUUID();
        lease.write(
            db,
            "delete from result_chunks where owner_id = (select id from held) and step = $3",
            step);
      }
      lease.write(
          db,
          "insert into result_chunks (result_id, position, owner_id, step, rows)"
              + " select $3, $4, id, $5, $6 from held",
          id,
          position++,
          step,
          ValueCodec.encode(pending));
      pending.clear();
      pendingBytes = 0;
    }
  }
}
