package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Values as JSON, spaced as Python's {@code json.dumps} spaces it, with every digit kept. */
public final class JsonText {
  private final StringBuilder out = new StringBuilder();
  private final boolean forHtml;
  private final @Nullable String indent;

  private JsonText(boolean forHtml, @Nullable String indent) {
    this.forHtml = forHtml;
    this.indent = indent;
  }

  /** With keys in their own order and letters as they are. NaN and the infinities become text. */
  public static String plain(Object value) {
    return Budget.charged(new JsonText(false, null).write(value, 0));
  }

  /** As {@code | tojson} writes it: sorted keys, only ASCII, and nothing that HTML would read. */
  public static String forHtml(Object value, @Nullable String indent) {
    return Budget.charged(new JsonText(true, indent).write(value, 0));
  }

  private StringBuilder write(Object value, int depth) {
    switch (value) {
      case String text -> quote(text);
      case None none -> out.append("null");
      case Boolean flag -> out.append(flag);
      case Double real
      when !Double.isFinite(real) -> {
        String mark = forHtml ? "" : "\"";
        out.append(mark).append(real).append(mark);
      }
      case Number number -> out.append(Printer.text(number));
      case Temporal time -> quote(TimeText.iso(time, "T"));
      case Duration duration -> quote(duration.toString());
      case Undefined undefined -> throw undefined.failure();
      case Deferred deferred -> write(deferred.value(), depth);
      case Sequence items -> members('[', items, item -> write(item, depth + 1), ']', depth);
      case Dict dict -> {
        List<Object> keys = dict.keys();
        if (forHtml) {
          keys.sort(Comparison::compare);
        }
        members(
            '{',
            keys,
            key -> {
              quote(key(key));
              out.append(": ");
              write(dict.at(key), depth + 1);
            },
            '}',
            depth);
      }
      default -> quote(Printer.text(value));
    }
    Budget.checkLength(out.length());
    return out;
  }

  /** The text that stands for a key of a dict in JSON. */
  public static String key(Object key) {
    if (key instanceof Sequence) {
      throw badInput("a tuple cannot be a key in JSON.");
    }
    return key instanceof None || key instanceof Boolean
        ? plain(key)
        : Printer.text(Undefined.refuse(key));
  }

  private void members(
      char open, List<Object> members, Consumer<Object> writer, char close, int depth) {
    Budget.descend(depth);
    out.append(open);
    for (int i = 0; i < members.size(); i++) {
      out.append(i == 0 ? "" : indent == null ? ", " : ",");
      newLine(depth + 1);
      writer.accept(members.get(i));
    }
    if (!members.isEmpty()) {
      newLine(depth);
    }
    out.append(close);
  }

  private void newLine(int depth) {
    if (indent != null) {
      Budget.checkLength(out.length() + (long) indent.length() * depth);
      out.append('\n').repeat(indent, depth);
    }
  }

  private void quote(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\"\\\n\r\t\b\f".indexOf(c);
      if (named >= 0) {
        out.append('\\').append("\"\\nrtbf".charAt(named));
      } else if (c < ' ' || (forHtml && (c > '~' || "<>&'".indexOf(c) >= 0))) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
      Budget.checkLength(out.length());
    }
    out.append('"');
  }
}
