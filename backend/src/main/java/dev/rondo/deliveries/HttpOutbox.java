package dev.rondo.deliveries;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.integrations.http.HttpCall;
import dev.rondo.integrations.http.HttpReply;
import dev.rondo.integrations.http.UnusableAnswer;
import dev.rondo.work.Cancellation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes HTTP calls: those that mutate through the ledger, under an {@code Idempotency-Key}. */
public final class HttpOutbox {
  private static final String UNUSABLE = "unusable";

  private final Ledger ledger;

  public HttpOutbox(Ledger ledger) {
    this.ledger = ledger;
  }

  /**
   * @param attempt makes the call once
   * @return {@code status}, {@code headers} and {@code data}; nothing if a dry run held it back
   */
  public Optional<Map<String, @Nullable Object>> call(
      Sender sender,
      HttpCall call,
      int retries,
      BiFunction<HttpCall, Cancellation, HttpReply> attempt) {
    Function<HttpCall, Map<String, @Nullable Object>> once =
        made -> receipt(attempt.apply(made, sender.cancellation()).requireSuccess());
    if (!call.mutates()) {
      return Optional.of(
          ledger.backoff().read(sender.cancellation(), retries, () -> once.apply(call)));
    }
    // Only the origin is recorded: paths hold tokens, and may differ when the work is resumed.
    return ledger
        .deliver(sender, new Terms("http", retries, Recovery.REPEAT), call.url().origin(), key -> {
          try {
            return once.apply(call.withDefaults(Map.of("Idempotency-Key", key)));
          } catch (UnusableAnswer e) {
            return Map.of(UNUSABLE, e.getMessage(), "code", e.code().name());
          }
        })
        .map(HttpOutbox::requireUsable);
  }

  private static Map<String, @Nullable Object> receipt(HttpReply reply) {
    Map<String, @Nullable Object> receipt = new LinkedHashMap<>();
    receipt.put("status", (long) reply.status());
    receipt.put("headers", reply.headers());
    receipt.put("data", reply.data());
    return receipt;
  }

  private static Map<String, @Nullable Object> requireUsable(
      Map<String, @Nullable Object> receipt) {
    if (receipt.get(UNUSABLE) instanceof String reason) {
      throw new Failure(
          ErrorCode.valueOf(String.valueOf(receipt.get("code"))),
          reason + " The request itself was accepted.");
    }
    return receipt;
  }
}
