package dev.rondo.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class TestPostgresTest {
  @Test
  void databasesDoNotShareRows() {
    String insert = "insert into workspace_facts values ('a', 'b')";
    TestPostgres.execute(TestPostgres.migratedDatabase(), insert);
    TestPostgres.execute(TestPostgres.migratedDatabase(), insert);
    assertThatThrownBy(() -> TestPostgres.execute(TestPostgres.emptyDatabase(), insert))
        .hasMessageContaining("does not exist");
  }
}
