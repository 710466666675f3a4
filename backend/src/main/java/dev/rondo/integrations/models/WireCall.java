package dev.rondo.integrations.models;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/**
 * One call in one vendor's protocol. It writes the request, and reads the answer into its
 * {@link Attempt}. Unknown events, fields and values are passed over.
 */
interface WireCall {
  /** What follows the base URL. */
  String path();

  JsonNode request();

  /** Reads one event of a stream. */
  void readEvent(JsonNode event);

  /** Reads the {@code [DONE]} that ends some streams. */
  default void readDone() {}

  /** Reads the answer of a server that did not stream. */
  void readWhole(JsonNode answer);

  /** The error that an event or answer reports. */
  default Optional<JsonNode> errorIn(JsonNode event) {
    return Optional.of(event.path("error")).filter(error -> event.hasNonNull("error"));
  }

  /** Called once the attempt is finished. */
  Reply reply();
}
