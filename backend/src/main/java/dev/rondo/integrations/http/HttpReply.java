package dev.rondo.integrations.http;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.formats.Json;
import dev.rondo.integrations.Setback;
import dev.rondo.markup.HeaderEncoding;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An answer, with every known secret taken out.
 *
 * @param headers by their names in lower case
 * @param data the parsed JSON, or else the text
 */
public record HttpReply(
    String origin,
    int status,
    Map<String, String> headers,
    @Nullable Object data) {
  private static final Set<Integer> PASSING = Set.of(408, 425, 429, 500, 502, 503, 504);
  private static final int QUOTED_LENGTH = 300;

  /** @throws Failure for a status of 400 or above: a {@link Setback} if it may pass */
  public HttpReply requireSuccess() {
    if (status < 400) {
      return this;
    }
    ErrorCode code = status == 429
        ? ErrorCode.RATE_LIMITED
        : status >= 500 || status == 408 ? ErrorCode.REMOTE_UNAVAILABLE : ErrorCode.BAD_INPUT;
    throw PASSING.contains(status)
        ? Setback.passing(code, summary(), retryAfter())
        : new Failure(code, summary());
  }

  /** A sentence with the status and the start of the answer. */
  public String summary() {
    String text = HeaderEncoding.oneLine(data instanceof String plain ? plain : Json.write(data));
    if (text.codePointCount(0, text.length()) > QUOTED_LENGTH) {
      text = text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "…";
    }
    return origin + " answered " + status
        + (text.isEmpty() ? "." : ": " + text + (text.endsWith(".") ? "" : "."));
  }

  /** The pause that it asks for. A date counts from the server's own clock, if it names one. */
  public Duration retryAfter() {
    String asked = headers.getOrDefault("retry-after", "").strip();
    if (asked.matches("\\d{1,9}(\\.\\d+)?")) {
      return Duration.ofMillis((long) (Double.parseDouble(asked) * 1000));
    }
    Instant now = date(headers.getOrDefault("date", "")).orElseGet(Instant::now);
    return date(asked)
        .filter(now::isBefore)
        .map(until -> Duration.between(now, until))
        .orElse(Duration.ZERO);
  }

  private static Optional<Instant> date(String text) {
    try {
      return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
    } catch (DateTimeParseException notADate) {
      return Optional.empty();
    }
  }
}
