package dev.rondo.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rondo.deliveries.Sender;
import dev.rondo.deliveries.TestLedger;
import dev.rondo.values.Column;
import dev.rondo.work.LeaseLost;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ResultStoreTest {
  private static final List<Column> COLUMNS =
      List.of(new Column("n", Column.Type.INTEGER), new Column("value", Column.Type.JSON));

  private static TestLedger work;
  private static ResultStore store;

  private final Sender sender = work.start();

  @BeforeAll
  static void open() {
    work = new TestLedger();
    store = new ResultStore(work.db);
  }

  @AfterAll
  static void close() {
    work.close();
  }

  @Test
  void smallResultCostsNoWrite() {
    work.resume(sender);

    // With the lease gone, any write would fail.
    StoredTable table = write(sender, rows(100, "x"));

    assertThat(table.rest()).isNull();
    assertThat(store.load(table).rows()).hasSize(100);
  }

  @Test
  void largeResultComesBackWholeAndExact() {
    List<Object> value = Arrays.asList(
        new BigDecimal("1909198862420847982.10"), LocalDate.of(2026, 1, 31), "\0é", null);
    StoredTable table = write(sender, rows(10_000, value));

    assertThat(table.head()).hasSize(100);
    assertThat(chunks()).isGreaterThan(1);
    assertThat(store.load(table).rows()).isEqualTo(rows(10_000, value).toList());
  }

  @Test
  void headIsBoundedInBytes() {
    StoredTable table = write(sender, rows(10, "x".repeat(80_000)));

    assertThat(table.head()).hasSize(2);
    assertThat(store.rows(table)).hasSize(10);
  }

  @Test
  void failedAttemptLeavesNoChunk() {
    Stream<List<Object>> failing = Stream.concat(rows(30_000, "x"), rows(1, "x".repeat(9 << 20)));

    assertThatThrownBy(() -> write(sender, failing))
        .hasMessageContaining("row 30,001 of the result is larger");
    assertThat(chunks()).isZero();
  }

  @Test
  void resumedStepReplacesWhatADeadAttemptLeft() {
    write(sender, rows(200, "old"));
    StoredTable other =
        store.write(sender.lease(), "other", COLUMNS, rows(200, "other").iterator());

    StoredTable table = write(work.resume(sender), rows(200, "new"));

    assertThatThrownBy(() -> write(sender, rows(200, "stalled"))).isInstanceOf(LeaseLost.class);
    assertThat(chunks()).isEqualTo(2);
    assertThat(store.rows(table)).last().isEqualTo(List.of(199L, "new"));
    assertThat(store.rows(other)).hasSize(200);
  }

  @Test
  void deletingARunDeletesItsChunks() {
    StoredTable table = write(sender, rows(200, "x"));

    work.db.update("delete from runs where id = $1", sender.lease().id());

    assertThat(chunks()).isZero();
    assertThatThrownBy(() -> store.load(table)).hasMessageContaining("has been deleted");
  }

  @Test
  void templatesGetAHundredThousandRowsButNotTooMany() {
    assertThat(store.load(write(sender, rows(100_000, "x"))).rows()).hasSize(100_000);

    StoredTable endless =
        new StoredTable(COLUMNS, ResultStore.MAX_LOADED_ROWS + 1, List.of(), UUID.randomUUID());
    assertThatThrownBy(() -> store.load(endless))
        .hasMessageContainingAll("250,001 rows", "attach it");
  }

  @Test
  void templatesAreRefusedAResultThatWouldFillTheHeap() {
    StoredTable table = write(sender, rows(2_000, Collections.nCopies(1_000, List.of())));

    assertThatThrownBy(() -> store.load(table)).hasMessageContaining("80 MB");
  }

  private static Stream<List<Object>> rows(long count, Object value) {
    return LongStream.range(0, count).mapToObj(n -> List.of(n, value));
  }

  private static StoredTable write(Sender by, Stream<List<Object>> rows) {
    return store.write(by.lease(), by.step(), COLUMNS, rows.iterator());
  }

  private int chunks() {
    return work.db
        .list(
            "select 1 from result_chunks where owner_id = $1",
            row -> row,
            sender.lease().id())
        .size();
  }
}
