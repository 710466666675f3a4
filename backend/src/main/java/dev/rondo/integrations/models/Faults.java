package dev.rondo.integrations.models;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.remoteUnavailable;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.Setback;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns what a vendor answers into failures: which may pass, and what to do about the others. */
record Faults(String service, String apiKey) {
  private static final int LONGEST_QUOTE = 500;
  private static final String SETTINGS = "under Settings, Integrations";
  private static final Pattern TOO_LONG = Pattern.compile(
      "(?i)prompt is too long|context_length_exceeded|maximum context length|exceeds? (the )?(available )?context"
          + "|input token count.*exceeds|longer than the maximum model length|request_too_large");
  private static final Pattern BILLING = Pattern.compile(
      "insufficient_quota|enforced_spend_limit_reached|billing_error|credit balance is too low|PerDay");
  private static final Pattern SECONDS = Pattern.compile("(\\d{1,9}(\\.\\d{1,9})?)s?");
  private static final Pattern PAUSE_IN_WORDS =
      Pattern.compile("try again in (?:(\\d{1,4})m)?(\\d{1,9}(?:\\.\\d{1,9})?)(m?s)");

  /** @param retryAfter the header; empty when there is none */
  Failure ofStatus(int status, String retryAfter, JsonNode answer) {
    JsonNode body = answer.isArray() ? answer.path(0) : answer;
    JsonNode error = body.hasNonNull("error") ? body.path("error") : body;
    String whole = error.toString();
    if (status == 401 || whole.contains("API_KEY_INVALID")) {
      // Vendors quote part of a wrong key, so their words are left out.
      return badInput(
          "%s did not accept the API key. An admin can replace it %s.", service, SETTINGS);
    }
    String quote = quote(error);
    if (status == 402 || BILLING.matcher(whole).find()) {
      return remoteUnavailable(
          "%s says that the account's credit or quota is used up%s Check its billing there.",
          service, quote);
    }
    if (status == 429) {
      return Setback.passing(
          ErrorCode.RATE_LIMITED,
          service + " is limiting the rate of calls" + quote,
          pause(retryAfter, error));
    }
    if (status == 413 || TOO_LONG.matcher(whole).find()) {
      return new ContextOverflow(
          service + " says that the prompt is too long for the model" + quote);
    }
    if (status == 408 || status == 409 || (status >= 500 && status != 501)) {
      return Setback.passing(
          ErrorCode.REMOTE_UNAVAILABLE,
          "%s failed with status %d%s".formatted(service, status, quote),
          pause(retryAfter, error));
    }
    if (status == 404 || status == 405 || status < 400) {
      return badInput(
          "%s answered %d%s Check the model's name, and the base URL %s.",
          service, status, quote, SETTINGS);
    }
    return badInput("%s refused the call with status %d%s", service, status, quote);
  }

  /** An error that came after the status 200. It may pass unless it says otherwise. */
  Failure inAnswer(JsonNode error) {
    String kind = Trees.text(error, "type") + " " + Trees.text(error, "code");
    int status = error.path("code").asInt();
    if (status < 400 || status > 599) {
      status = kind.contains("rate_limit") ? 429 : kind.contains("invalid") ? 400 : 500;
    }
    return ofStatus(status, "", error);
  }

  Failure unfinished() {
    return Setback.inDoubt(service + " broke off its answer.");
  }

  /** The stream ended in good order, with a reason which says that the answer is not whole. */
  static Failure abandoned(String model, String reason) {
    return Setback.inDoubt("%s broke off its answer (%s).".formatted(model, reason));
  }

  Failure foreignAnswer() {
    return badInput(
        "%s did not answer as this kind of model API does. Check the type and the base URL %s.",
        service, SETTINGS);
  }

  /** The vendor's own words as the end of a sentence. */
  private String quote(JsonNode error) {
    String words = error.isTextual()
        ? error.asText()
        : Trees.text(error, error.has("message") ? "message" : "detail");
    words = (apiKey.isEmpty() ? words : words.replace(apiKey, "[key]"))
        .replaceAll("[\\s\\p{Cntrl}]+", " ")
        .strip();
    if (words.length() > LONGEST_QUOTE) {
      words = words.substring(0, LONGEST_QUOTE) + "…";
    }
    return words.isEmpty() ? "." : ": " + words + (words.matches(".*[.!?…]") ? "" : ".");
  }

  /**
   * Gemini names its pause in the body, and the others in a header, or in words once a stream has
   * begun.
   */
  private static Duration pause(String retryAfter, JsonNode error) {
    Matcher seconds = SECONDS.matcher(
        retryAfter.isEmpty() ? error.findPath("retryDelay").asText() : retryAfter.strip());
    if (seconds.matches()) {
      return Duration.parse("PT" + seconds.group(1) + "S");
    }
    Matcher words = PAUSE_IN_WORDS.matcher(Trees.text(error, "message"));
    return words.find()
        ? Duration.parse("PT" + words.group(2) + "S")
            .dividedBy(words.group(3).equals("ms") ? 1000 : 1)
            .plusMinutes(words.group(1) == null ? 0 : Long.parseLong(words.group(1)))
        : Duration.ZERO;
  }

  /** Leaves the key out. */
  @Override
  public String toString() {
    return service;
  }
}
