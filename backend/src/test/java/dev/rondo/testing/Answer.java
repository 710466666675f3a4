package dev.rondo.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import dev.rondo.formats.Json;
import java.io.IOException;
import java.net.http.HttpResponse;

/** An answer of the server under test. */
public record Answer(HttpResponse<byte[]> response) {
  public int status() {
    return response.statusCode();
  }

  public String text() {
    return new String(response.body(), UTF_8);
  }

  public String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  /** The body of an answer that must be a success. */
  public JsonNode json() {
    assertThat(status()).as(text()).isBetween(200, 299);
    return tree();
  }

  /** The message of an answer that must be an error with this status. */
  public String error(int expected) {
    assertThat(status()).as(text()).isEqualTo(expected);
    return tree().at("/error/message").asText();
  }

  /** The body, whatever the status. */
  public JsonNode tree() {
    try {
      return Json.MAPPER
          .reader()
          .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .readTree(text());
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + text(), e);
    }
  }
}
