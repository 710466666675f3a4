package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.formats.Fields;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An agent's safety nets.
 *
 * @param numericCitations whether verification checks figures; it always does in the scheduled mode
 * @param allowedRecipients addresses, {@code @domain}s and Slack channels that it may always send
 *     to
 */
public record Guardrails(
    boolean loopDetection,
    Verification verification,
    boolean numericCitations,
    List<String> allowedRecipients) {
  private static final Pattern RECIPIENT =
      Pattern.compile("[^@\\s,;]*@[^@\\s,;]+|#[^\\s,;#]+|[CDGUW][A-Z0-9]{2,}");

  /** When an answer is checked before it counts as finished. */
  public enum Verification {
    OFF,
    /** In conversations that a report started. */
    SCHEDULED,
    /** When the agent tried to change or send something. */
    MUTATING,
    ALWAYS
  }

  static Guardrails read(Fields fields) {
    Guardrails guardrails = new Guardrails(
        fields.flag("loop_detection", true),
        fields.optionalChoice("verification", Verification.class).orElse(Verification.OFF),
        fields.flag("numeric_citations", false),
        fields.texts("allowed_recipients").stream().map(String::strip).toList());
    fields.refuseUnknown();
    for (String recipient : guardrails.allowedRecipients) {
      if (!RECIPIENT.matcher(recipient).matches()) {
        throw badInput(
            "\"%s\" cannot be an allowed recipient. Write sam@example.com, @example.com, #channel or a Slack id.",
            recipient);
      }
    }
    return guardrails;
  }
}
