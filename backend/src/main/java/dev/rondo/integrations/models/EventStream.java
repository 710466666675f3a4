package dev.rondo.integrations.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Splits a body into the data of its server-sent events, wherever its pieces happen to end. A body
 * that turns out to be plain JSON is handed over whole.
 */
final class EventStream {
  private enum Form {
    UNKNOWN,
    EVENTS,
    JSON
  }

  private final Consumer<String> events;
  private final Consumer<String> whole;
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private final List<String> data = new ArrayList<>();
  private Form form = Form.UNKNOWN;
  private boolean afterReturn;
  private boolean hadEvents;

  EventStream(Consumer<String> events, Consumer<String> whole) {
    this.events = events;
    this.whole = whole;
  }

  void feed(byte[] bytes) {
    for (byte next : bytes) {
      // Bytes above 127 are negative, so this passes over a byte order mark as well as white space.
      if (form == Form.UNKNOWN && next > ' ') {
        form = next == '{' || next == '[' ? Form.JSON : Form.EVENTS;
      }
      if (form == Form.EVENTS && (next == '\r' || next == '\n')) {
        if (next == '\r' || !afterReturn) {
          endLine();
        }
      } else if (form != Form.UNKNOWN) {
        pending.write(next);
      }
      afterReturn = next == '\r';
    }
  }

  /** Hands over what is left: some servers end their last event without a blank line. */
  void end() {
    if (form == Form.JSON) {
      whole.accept(pending.toString(UTF_8));
    } else {
      endLine();
      endLine();
    }
  }

  boolean hadEvents() {
    return hadEvents;
  }

  private void endLine() {
    String line = pending.toString(UTF_8);
    pending.reset();
    if (line.startsWith("data:")) {
      data.add(line.substring(line.startsWith("data: ") ? 6 : 5));
    } else if (line.isEmpty() && !data.isEmpty()) {
      String event = String.join("\n", data);
      data.clear();
      hadEvents = true;
      events.accept(event);
    }
  }
}
