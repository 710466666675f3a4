package dev.rondo.testing.models;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/**
 * A request that a stand-in accepted, in no vendor's terms.
 *
 * @param tools each tool's schema by its name, in order
 * @param signedTurns how many assistant turns came back with the thinking that the stand-in signed
 */
public record Seen(
    String model,
    String system,
    Map<String, JsonNode> tools,
    int maxOutputTokens,
    List<Entry> history,
    int signedTurns) {
  public enum Role {
    USER,
    ASSISTANT,
    TOOL
  }

  /** User messages in a row arrive as one entry, and so do the results of one turn's calls. */
  public record Entry(Role role, String text, List<Call> calls, List<Result> results) {}

  public record Call(String name, JsonNode input) {}

  public record Result(String name, String content, boolean error) {}

  public List<String> toolNames() {
    return List.copyOf(tools.keySet());
  }

  public Entry last() {
    return history.getLast();
  }

  /** Every call in the history, in order. */
  public List<Call> calls() {
    return history.stream().flatMap(entry -> entry.calls().stream()).toList();
  }

  /** Every result in the history, in order. */
  public List<Result> results() {
    return history.stream().flatMap(entry -> entry.results().stream()).toList();
  }

  public List<String> userTexts() {
    return history.stream()
        .filter(entry -> entry.role() == Role.USER)
        .map(Entry::text)
        .toList();
  }
}
