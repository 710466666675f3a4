package dev.rondo.conversations;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.formats.Fields;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Permission;
import dev.rondo.tools.Schema;
import dev.rondo.tools.Tool;
import dev.rondo.tools.ToolContext;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts a question to the person. Running it only checks the question; their answer is the output.
 */
public final class AskUserQuestionTool implements Tool {
  static final String NAME = "ask_user_question";

  private static final int MAX_OPTIONS = 5;
  private static final int MAX_OPTION_LENGTH = 75;

  @Override
  public Definition definition() {
    return new Definition(
        NAME,
        "Ask a question",
        "Asks the person a question and waits for their answer. Use it when the request is unclear and a wrong guess would matter.",
        Schema.object()
            .required("question", Schema.text("One clear question"))
            .optional(
                "options",
                Schema.texts(
                    "Up to five short answers, shown as buttons. The person can also type their own")),
        Effect.NONE,
        new Availability.Permitted(Permission.ASK_USER_QUESTION));
  }

  @Override
  public Map<String, @Nullable Object> run(Fields input, ToolContext context) {
    List<String> options = input.texts("options");
    if (options.size() > MAX_OPTIONS
        || options.stream()
            .anyMatch(option -> option.isBlank() || option.length() > MAX_OPTION_LENGTH)) {
      throw badInput(
          "give up to %d options, each of 1 to %d characters.", MAX_OPTIONS, MAX_OPTION_LENGTH);
    }
    return Map.of("question", input.text("question"), "options", options);
  }
}
