package dev.rondo.integrations.models;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A prompt in the shape that every vendor accepts, whoever wrote its turns and however it was cut:
 * it starts and ends with the user's side, the sides alternate, no text is blank, every call has
 * one result, and names, ids and arguments are well formed. A history that only grows keeps its
 * beginning unchanged, which prompt caches rely on.
 */
final class History {
  private static final Pattern TOOL_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_-]{0,63}");

  sealed interface Turn {}

  record UserTurn(String text) implements Turn {}

  /**
   * @param results one for each call, in order; each holds its call as it is to be sent
   * @param own the vendor's form of the turn, if this very model and account wrote it
   */
  record ModelTurn(
      String text, List<ToolResult> results, @Nullable JsonNode own) implements Turn {}

  private final Prompt prompt;
  private final Fingerprint author;
  private final List<Turn> turns = new ArrayList<>();
  private int foreignCalls;

  /** @param author stands for the model and the account that are about to be called */
  History(Prompt prompt, Fingerprint author) {
    this.prompt = prompt;
    this.author = author;
    List<Message> messages = prompt.messages();
    int start = 0;
    for (int end = 1; end <= messages.size(); end++) {
      if (end == messages.size() || messages.get(end) instanceof Message.Assistant) {
        addRound(messages.subList(start, end));
        start = end;
      }
    }
    if (turns.isEmpty() || awaitsUser()) {
      turns.add(new UserTurn("Go on."));
    }
  }

  String system() {
    return prompt.system();
  }

  List<ToolSpec> tools() {
    return prompt.tools().stream()
        .map(tool -> new ToolSpec(wireName(tool.name()), tool.description(), tool.schema()))
        .toList();
  }

  List<Turn> turns() {
    return turns;
  }

  /**
   * The model's answer as the next message of this history.
   *
   * @param written the calls as the vendor gave them, perhaps without ids
   * @param own comes back as {@link ModelTurn#own}; null if the turn is not fit for replay
   */
  Message.Assistant answer(String text, List<ToolCall> written, @Nullable JsonNode own) {
    List<ToolCall> calls = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    boolean wellFormed = true;
    for (ToolCall call : written) {
      String id = call.id().isBlank() || !ids.add(call.id())
          ? "call_" + UUID.randomUUID().toString().replace("-", "")
          : call.id();
      String arguments = call.arguments().isBlank() ? "{}" : call.arguments();
      wellFormed &=
          TOOL_NAME.matcher(call.name()).matches() && Trees.parse(arguments).isObject();
      calls.add(new ToolCall(id, toolName(call.name()), arguments));
    }
    String raw = own == null || !wellFormed
        ? null
        : Trees.write(Trees.object().put("seal", seal(text, calls)).set("turn", own));
    return new Message.Assistant(text, List.copyOf(calls), raw);
  }

  /** A round is an assistant message, except at the very start, and all up to the next one. */
  private void addRound(List<Message> round) {
    List<ToolResult> results = new ArrayList<>();
    List<String> said = new ArrayList<>();
    for (Message message : round) {
      if (message instanceof Message.Results answers) {
        results.addAll(answers.results());
      } else if (message instanceof Message.User user) {
        said.add(user.text());
      }
    }
    if (round.getFirst() instanceof Message.Assistant assistant) {
      addModel(assistant, results);
    }
    results.forEach(orphan -> addUser(
        "An earlier call of %s gave: %s".formatted(orphan.call().name(), orphan.markedContent())));
    said.forEach(this::addUser);
  }

  /** Takes the results of the message's calls out of those given. */
  private void addModel(Message.Assistant message, List<ToolResult> given) {
    if (message.text().isBlank() && message.calls().isEmpty()) {
      return;
    }
    if (turns.isEmpty() || awaitsUser()) {
      turns.add(new UserTurn("Go on."));
    }
    JsonNode raw = Trees.parse(Objects.toString(message.raw(), ""));
    boolean own = Trees.text(raw, "seal").equals(seal(message.text(), message.calls()));
    List<ToolResult> results = new ArrayList<>();
    for (ToolCall call : message.calls()) {
      ToolResult result = given.stream()
          .filter(candidate -> candidate.call().id().equals(call.id()))
          .findFirst()
          .orElse(new ToolResult(call, "The call gave no result.", true));
      given.remove(result);
      // Nine letters and digits suit the strictest servers.
      String id = own ? call.id() : "call%05d".formatted(++foreignCalls);
      results.add(new ToolResult(
          new ToolCall(id, wireName(call.name()), asObject(call.arguments())),
          result.content().isBlank() ? "(empty)" : result.content(),
          result.error()));
    }
    turns.add(new ModelTurn(
        message.text().isBlank() ? "" : message.text(), results, own ? raw.path("turn") : null));
  }

  private void addUser(String text) {
    if (text.isBlank()) {
      return;
    }
    if (!turns.isEmpty() && turns.getLast() instanceof UserTurn before) {
      turns.set(turns.size() - 1, new UserTurn(before.text() + "\n\n" + text));
    } else {
      turns.add(new UserTurn(text));
    }
  }

  private boolean awaitsUser() {
    return turns.getLast() instanceof ModelTurn turn && turn.results().isEmpty();
  }

  /** Changes when another model or account is called, or when the message was edited. */
  private String seal(String text, List<ToolCall> calls) {
    Fingerprint seal = author.and(text);
    for (ToolCall call : calls) {
      seal = seal.and(call.id());
    }
    return seal.value();
  }

  private String toolName(String wireName) {
    return prompt.tools().stream()
        .map(ToolSpec::name)
        .filter(name -> wireName(name).equals(wireName))
        .findFirst()
        .orElse(wireName);
  }

  /** Vendors refuse dots, so {@code notify.send_event} travels as {@code notify__send_event}. */
  private static String wireName(String name) {
    if (TOOL_NAME.matcher(name).matches()) {
      return name;
    }
    String plain = name.replaceAll("[^A-Za-z0-9_-]", "__").replaceFirst("^(?![A-Za-z_])", "_");
    return plain.substring(0, Math.min(64, plain.length()));
  }

  private static String asObject(String arguments) {
    return Trees.parse(arguments).isObject()
        ? arguments
        : Trees.write(Trees.object().put("invalid_json", arguments));
  }
}
