package dev.rondo.conversations;

import static java.util.Objects.requireNonNull;

import dev.rondo.agents.Guardrails;
import dev.rondo.formats.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plain checks that an answer must pass before a request counts as done. No model is asked. */
final class Verifier {
  /** One check. It gives what is wrong in words for the agent, or nothing. */
  private interface Check {
    Optional<String> fault(History history);
  }

  private final Guardrails guardrails;
  private final Kind kind;
  private final List<OutputField> output;
  private final String systemPrompt;

  Verifier(Guardrails guardrails, Kind kind, List<OutputField> output, String systemPrompt) {
    this.guardrails = guardrails;
    this.kind = kind;
    this.output = output;
    this.systemPrompt = systemPrompt;
  }

  /** Required output is checked in every mode, since the report cannot go on without it. */
  List<String> faults(History history) {
    List<Check> checks = new ArrayList<>(List.of(this::outputSubmitted));
    if (applies(history.request())) {
      checks.add(Verifier::recipientsAllowed);
      if (guardrails.numericCitations()
          || guardrails.verification() == Guardrails.Verification.SCHEDULED) {
        checks.add(this::figuresCited);
      }
    }
    return checks.stream().flatMap(check -> check.fault(history).stream()).toList();
  }

  private boolean applies(History request) {
    return switch (guardrails.verification()) {
      case OFF -> false;
      case SCHEDULED -> kind != Kind.CHAT;
      case MUTATING -> request.calls().stream().anyMatch(call -> call.mutates);
      case ALWAYS -> true;
    };
  }

  private Optional<String> outputSubmitted(History history) {
    if (kind == Kind.AGENT_STEP
        && output.isEmpty()
        && history.request().answer().isBlank()) {
      return Optional.of("The reply was empty. Write the text that the report is to deliver.");
    }
    List<String> required =
        output.stream().filter(OutputField::required).map(OutputField::name).toList();
    return required.isEmpty() || history.request().submitted().isPresent()
        ? Optional.empty()
        : Optional.of("The result was not submitted. Call submit_result with "
            + String.join(", ", required) + ".");
  }

  /** The send itself was already refused. This keeps the answer from passing over that. */
  private static Optional<String> recipientsAllowed(History history) {
    return history.request().callsSinceFeedback().stream()
        .filter(call -> call.sends() && call.wasForbidden())
        .flatMap(call -> Stream.ofNullable(call.error))
        .findFirst()
        .map(error -> "A message was blocked: " + error.message()
            + " Send it to an allowed recipient, or say plainly that it was not sent.");
  }

  /**
   * Only what came from outside counts as a source: a tool that repeats the agent's own words does
   * not.
   */
  private Optional<String> figuresCited(History history) {
    Citations citations = new Citations();
    citations.learn(systemPrompt);
    history.by(Entry.Speaker.USER).forEach(entry -> citations.learn(entry.text()));
    history.calls().stream()
        .filter(call -> call.output != null && !call.tool.equals(MakePlanTool.NAME))
        .forEach(call -> {
          Map<String, @Nullable Object> fresh = new HashMap<>(requireNonNull(call.output));
          fresh.keySet().removeAll(requireNonNull(call.input).keySet());
          citations.learn(Json.write(fresh).replace("\\n", " "));
        });
    History request = history.request();
    String submitted = request.submitted().stream()
        .flatMap(fields -> fields.values().stream())
        .map(String::valueOf)
        .collect(Collectors.joining("\n"));
    List<String> unsupported = citations.unsupported(request.answer() + "\n" + submitted);
    return unsupported.isEmpty()
        ? Optional.empty()
        : Optional.of("These figures are in no tool result and were not given to you: "
            + String.join("; ", unsupported)
            + ". Work each out with a tool, correct it, or leave it out.");
  }
}
