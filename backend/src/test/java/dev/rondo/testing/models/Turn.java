package dev.rondo.testing.models;

import dev.rondo.formats.Json;
import dev.rondo.integrations.models.Usage;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a stand-in does with one request. Each method gives a new turn. */
public record Turn(
    String text,
    List<Call> calls,
    Usage usage,
    Set<Twist> twists,
    Fault fault,
    Duration retryAfter) {
  public record Call(String name, String arguments) {}

  public enum Twist {
    /** Thinks until the output allowance is exactly used, and bills that. */
    WHOLE_ALLOWANCE,
    /** Runs out of tokens halfway, whatever the allowance. */
    CUT_OFF,
    DECLINED,
    /** Gemini and compatible servers end in good order, with a reason that says they gave up. */
    ABANDONED,
    /** Sends a fault as an event after the status 200, as OpenAI's Responses API does. */
    FAULT_IN_STREAM,
    NO_USAGE,
    PLAIN_JSON,
    /** Drops the connection in the middle of the answer. */
    DROPS_MIDWAY,
    /** Sends an error event in the middle of the answer. */
    FAILS_MIDWAY,
    /** Falls silent in the middle of the answer, until the client hangs up. */
    STALLS_MIDWAY
  }

  public enum Fault {
    OVERLOADED,
    RATE_LIMITED,
    OUT_OF_CREDIT,
    TOO_LONG,
    WRONG_KEY
  }

  public static Turn text(String text) {
    return new Turn(text, List.of(), null, Set.of(), null, Duration.ZERO);
  }

  public static Turn call(String name, Map<String, ?> input) {
    return text("").andCall(name, input);
  }

  /** An error in place of an answer, as the vendor words it. */
  public static Turn fault(Fault fault) {
    return new Turn("", List.of(), null, Set.of(), fault, Duration.ZERO);
  }

  public static Turn rateLimited(Duration retryAfter) {
    return new Turn("", List.of(), null, Set.of(), Fault.RATE_LIMITED, retryAfter);
  }

  public Turn andCall(String name, Map<String, ?> input) {
    return andRawCall(name, Json.write(input));
  }

  /** Gemini cannot carry arguments that are not JSON, and reports a malformed call instead. */
  public Turn andRawCall(String name, String arguments) {
    List<Call> more =
        Stream.concat(calls.stream(), Stream.of(new Call(name, arguments))).toList();
    return new Turn(text, more, usage, twists, fault, retryAfter);
  }

  /** Bills these tokens, whatever the sizes of the request and the answer. */
  public Turn usage(long input, long output) {
    return usage(new Usage(input, output, 0, 0));
  }

  public Turn usage(Usage billed) {
    return new Turn(text, calls, billed, twists, fault, retryAfter);
  }

  public Turn with(Twist twist) {
    return new Turn(
        text, calls, usage, EnumSet.of(twist, twists.toArray(Twist[]::new)), fault, retryAfter);
  }

  boolean has(Twist twist) {
    return twists.contains(twist);
  }
}
