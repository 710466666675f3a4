package dev.rondo.integrations.http;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.formats.Json;
import dev.rondo.formats.TextFile;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** An answer as it came over the wire. */
record Answer(HttpUrl url, int status, Map<String, String> headers, Buffer body, boolean complete) {
  static final int MAX_MEGABYTES = 10;
  static final int MAX_BYTES = MAX_MEGABYTES << 20;

  private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?([a-z0-9][\\w.:-]*)");
  private static final Pattern LOOKS_LIKE_JSON = Pattern.compile("\\s*[\\[{]");

  /** A refusal keeps its status even when its body is of no use. */
  HttpReply read(Redaction redaction) {
    Map<String, String> shown = new LinkedHashMap<>(headers);
    shown.remove("set-cookie");
    shown.replaceAll((name, value) -> redaction.text(value));
    try {
      return new HttpReply(url.origin(), status, shown, redaction.value(data()));
    } catch (UnusableAnswer e) {
      if (status < 400) {
        throw e;
      }
      return new HttpReply(url.origin(), status, shown, "");
    }
  }

  private @Nullable Object data() {
    String type = headers.getOrDefault("content-type", "");
    String text = decode(inflate(), type);
    if (!type.toLowerCase(Locale.ROOT).contains("json")
        && !LOOKS_LIKE_JSON.matcher(text).lookingAt()) {
      return text;
    }
    try {
      return Json.parse(text);
    } catch (Failure unread) {
      if (unread.code() == ErrorCode.TOO_LARGE) {
        throw unusable(ErrorCode.TOO_LARGE, "cannot be read: " + unread.getMessage());
      }
      return text;
    }
  }

  private byte[] inflate() {
    try (InputStream inflated = inflating(new ByteArrayInputStream(body.getBytes()))) {
      byte[] bytes = inflated.readNBytes(MAX_BYTES + 1);
      if (complete && bytes.length <= MAX_BYTES) {
        return bytes;
      }
    } catch (IOException e) {
      if (complete) {
        throw unusable(ErrorCode.REMOTE_UNAVAILABLE, "is compressed in a way that cannot be read.");
      }
    }
    throw unusable(
        ErrorCode.TOO_LARGE, "is larger than " + MAX_MEGABYTES + " MB. Ask for less at a time.");
  }

  private InputStream inflating(InputStream bytes) throws IOException {
    return switch (body.length() == 0
        ? ""
        : headers.getOrDefault("content-encoding", "").toLowerCase(Locale.ROOT)) {
      case "gzip", "x-gzip" -> new GZIPInputStream(bytes);
      case "deflate" -> new InflaterInputStream(bytes);
      default -> bytes;
    };
  }

  private String decode(byte[] bytes, String type) {
    Matcher charset = CHARSET.matcher(type);
    try {
      return TextFile.decode(
          bytes, charset.find() && Charset.isSupported(charset.group(1)) ? charset.group(1) : null);
    } catch (LineFailure e) {
      throw unusable(
          ErrorCode.BAD_INPUT, "is not text, or not in the character encoding that it names.");
    }
  }

  private UnusableAnswer unusable(ErrorCode code, String reason) {
    return new UnusableAnswer(
        code, url.origin() + " answered " + status + ", but the answer " + reason);
  }
}
