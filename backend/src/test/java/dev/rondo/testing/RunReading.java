package dev.rondo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** Picks things out of the JSON of a run. */
public final class RunReading {
  private RunReading() {}

  public static JsonNode block(JsonNode run, String step) {
    return run.get("blocks")
        .valueStream()
        .filter(block -> block.get("step").asText().equals(step))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No block " + step + " in " + run));
  }

  /** Every block as {@code step:status}, in the order of the page. */
  public static List<String> statuses(JsonNode run) {
    return run.get("blocks")
        .valueStream()
        .map(block -> block.get("step").asText() + ":" + block.get("status").asText())
        .toList();
  }

  /** The text of a text block that must have succeeded. */
  public static String text(JsonNode run, String step) {
    JsonNode block = block(run, step);
    assertThat(block.get("status").asText()).as(run.get("error").toString()).isEqualTo("succeeded");
    return block.at("/output/text").asText();
  }
}
