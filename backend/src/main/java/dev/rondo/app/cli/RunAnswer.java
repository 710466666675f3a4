package dev.rondo.app.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import dev.rondo.errors.ErrorReport;
import dev.rondo.formats.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line shows of {@code GET /runs/{id}}. Statuses and types are text, and unknown
 * fields are skipped, because the server may be a later release.
 */
record RunAnswer(
    String status,
    @Nullable ErrorReport error,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt,
    List<Step> blocks) {
  record Step(
      String step,
      String type,
      String status,
      @Nullable Map<String, @Nullable Object> output,
      @Nullable List<String> omitted,
      @Nullable ErrorReport error,
      @Nullable String skipReason,
      @Nullable Instant startedAt,
      @Nullable Instant finishedAt) {
    boolean hasEnded() {
      return ENDINGS.contains(status);
    }
  }

  private static final List<String> ENDINGS =
      List.of("succeeded", "failed", "cancelled", "skipped");

  static <T> T read(String json, Class<T> type) throws JsonProcessingException {
    return Json.MAPPER
        .readerFor(type)
        .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .readValue(json);
  }

  boolean hasEnded() {
    return ENDINGS.contains(status);
  }

  boolean succeeded() {
    return status.equals("succeeded");
  }
}
