package dev.rondo.templates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.templates.library.Filters;
import dev.rondo.templates.library.Functions;
import dev.rondo.templates.library.Tests;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.syntax.Scanner;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of {@code docs/templates.md}, and holds its lists and limits to the code. */
class ManualTest {
  private static final Path MANUAL = Path.of("../docs/templates.md");

  static Stream<String> examples() throws IOException {
    return Files.readAllLines(MANUAL).stream().filter(line -> line.contains(" → "));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void exampleGivesWhatItShows(String example) {
    List<Object> rows = List.of(
        deal("Acme", "won", "12500.50", LocalDate.of(2026, 3, 2)),
        deal("Orbit", "open", "980.25", null));
    BlockValue deals = new BlockValue(() -> "select", Map.of("data", () -> new JsonValue(rows)));
    String[] sides = example.split(" → ", 2);

    assertThat(Templates.text(sides[0].strip(), Map.of("region", "EMEA", "deals", deals)))
        .isEqualTo(sides[1]);
  }

  @Test
  void namesEveryBuiltInAndLimit() throws IOException {
    assertThat(Files.readString(MANUAL))
        .contains(Stream.of(Filters.names(), Tests.names(), Functions.names())
            .flatMap(Set::stream)
            .map(name -> "`" + name + "`")
            .toList())
        .contains(IntStream.of(
                Scanner.MAX_SOURCE,
                Budget.MAX_TEXT,
                Budget.MAX_STEPS,
                Budget.MAX_NESTING,
                Budget.MAX_DIGITS,
                Render.MAX_CALLS,
                Render.MAX_LEVELS)
            .mapToObj(limit -> "| " + Budget.grouped(limit) + " ")
            .toList())
        .contains(Budget.MAX_TIME.toSeconds() + " seconds", (Budget.MAX_MEMORY >> 20) + " MB");
  }

  private static Map<String, Object> deal(
      String name, String stage, String amount, LocalDate closed) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", name);
    row.put("stage", stage);
    row.put("amount", new BigDecimal(amount));
    row.put("closed", closed);
    return row;
  }
}
