package dev.rondo.testing.models;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers a request into a {@link Seen}, and checks the rules that all vendors share. */
final class Transcript {
  /** A request that the real service would answer with 400. */
  static final class Invalid extends RuntimeException {
    Invalid(String message) {
      super(message);
    }
  }

  private static final String ERROR_MARK = "Error: ";

  private final Map<String, JsonNode> tools = new LinkedHashMap<>();
  private final List<Seen.Entry> history = new ArrayList<>();
  private final Map<String, String> unanswered = new LinkedHashMap<>();
  private final Set<String> ids = new HashSet<>();
  private final String namePattern;
  private int signedTurns;

  Transcript(String namePattern) {
    this.namePattern = namePattern;
  }

  static void require(boolean rule, String message) {
    if (!rule) {
      throw new Invalid(message);
    }
  }

  static void allowOnly(JsonNode object, String... fields) {
    object
        .fieldNames()
        .forEachRemaining(
            field -> require(List.of(fields).contains(field), "Unsupported parameter: " + field));
  }

  void tool(String name, JsonNode schema) {
    require(name.matches(namePattern), "Invalid tool name: " + name);
    require(
        schema.path("type").asText().equals("object"),
        "The schema of " + name + " must be of type object");
    require(tools.put(name, schema) == null, "Tool names must be unique");
  }

  void user(String text) {
    requireAnswers();
    history.add(new Seen.Entry(Seen.Role.USER, text, List.of(), List.of()));
  }

  void assistant(String text) {
    Seen.Entry turn = assistantTurn();
    history.set(
        history.size() - 1,
        new Seen.Entry(turn.role(), turn.text() + text, turn.calls(), List.of()));
  }

  void call(String id, String name, JsonNode input) {
    require(name.matches(namePattern), "Invalid tool name in the history: " + name);
    require(input.isObject(), "A call's arguments must be a JSON object");
    require(ids.add(id), "Tool call ids must be unique");
    assistantTurn().calls().add(new Seen.Call(name, input));
    unanswered.put(id, name);
  }

  void result(String id, String content, boolean error) {
    String name = unanswered.remove(id);
    require(name != null, "No tool call in the turn before has the id " + id);
    if (history.getLast().role() != Seen.Role.TOOL) {
      history.add(new Seen.Entry(Seen.Role.TOOL, "", List.of(), new ArrayList<>()));
    }
    history.getLast().results().add(new Seen.Result(name, content, error));
  }

  /** For protocols in which only the text can say that a call failed. */
  void markedResult(String id, String content) {
    boolean error = content.startsWith(ERROR_MARK);
    result(id, error ? content.substring(ERROR_MARK.length()) : content, error);
  }

  void signed() {
    signedTurns++;
  }

  void requireAnswers() {
    require(
        unanswered.isEmpty(),
        "Tool calls have no results straight after them: " + unanswered.keySet());
  }

  Seen seen(String model, String system, int maxOutputTokens) {
    requireAnswers();
    require(
        !history.isEmpty() && history.getFirst().role() == Seen.Role.USER,
        "The first message must be the user's");
    require(
        history.getLast().role() != Seen.Role.ASSISTANT,
        "The conversation must not end with the assistant");
    require(maxOutputTokens > 0, "The output allowance is missing");
    return new Seen(model, system, tools, maxOutputTokens, history, signedTurns);
  }

  private Seen.Entry assistantTurn() {
    if (history.isEmpty() || history.getLast().role() != Seen.Role.ASSISTANT) {
      requireAnswers();
      history.add(new Seen.Entry(Seen.Role.ASSISTANT, "", new ArrayList<>(), List.of()));
    }
    return history.getLast();
  }
}
