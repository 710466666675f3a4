package dev.rondo.integrations.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class MariaDbBindingTest extends BindingContract {
  @Override
  TestSource open() {
    return TestSource.mariadb();
  }

  @Override
  String stageType() {
    return "enum('open', 'won')";
  }

  @Test
  void valuesStandInIntervals() {
    assertThat(ids("closed = {{}} + interval {{}} day", DAY.plusDays(2), -1L)).containsExactly(2L);
    assertThat(ids("closed = '{{}}' + interval '{{}}' day", DAY, 1L)).containsExactly(2L);
  }

  @Test
  void zonedTimeIsTheSameInstant() {
    ZonedDateTime time = Instant.parse("2026-07-01T10:00:00Z").atZone(ZoneId.of("Asia/Tokyo"));
    assertThat(source.row("select unix_timestamp({{}})", time))
        .containsExactly(time.toEpochSecond());
  }

  @Test
  void twoDashesWithoutASpaceSubtract() {
    assertThat(source.row("select 1--{{}}, 1--1, 2 --{{}}", 5L, "a note"))
        .containsExactly(6L, 2L, 2L);
  }

  @Test
  void nulCharacterArrives() {
    assertThat(source.row("select {{}}", "a\0b")).containsExactly("a\0b");
  }

  @Test
  void listOutsideAnInIsExplained() {
    assertThatThrownBy(() -> ids("id = any({{}})", List.of(1L)))
        .hasMessageContaining("in ({{ list }})");
  }
}
