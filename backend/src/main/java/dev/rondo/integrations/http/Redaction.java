package dev.rondo.integrations.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the values of secret headers out of what a server sends back. */
final class Redaction {
  static final Redaction NONE = new Redaction(Map.of());

  /** Anything shorter is bound to occur in data by chance, and replacing it would corrupt that. */
  private static final int SHORTEST_SECRET = 6;

  private static final Pattern OPEN_HEADER =
      Pattern.compile("(?i)accept(-.+)?|content-type|user-agent|.*-version");
  private static final String MARK = "[redacted]";

  private final List<String> secrets;

  Redaction(Map<String, String> headers) {
    secrets = headers.entrySet().stream()
        .filter(header -> !OPEN_HEADER.matcher(header.getKey()).matches())
        .flatMap(header -> credentials(header.getValue()))
        .filter(secret -> secret.length() >= SHORTEST_SECRET)
        .flatMap(secret ->
            Stream.of(secret, URLEncoder.encode(secret, UTF_8), secret.replace("/", "\\/")))
        .distinct()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .toList();
  }

  String text(String text) {
    String redacted = text;
    for (String secret : secrets) {
      redacted = redacted.replace(secret, MARK);
    }
    return redacted;
  }

  /** Works on parsed JSON, where no escape can disguise a secret. */
  @Nullable
  Object value(@Nullable Object value) {
    if (secrets.isEmpty()) {
      return value;
    }
    return switch (value) {
      case null -> null;
      case String text -> text(text);
      case List<?> list -> list.stream().map(this::value).toList();
      case Map<?, ?> map -> {
        Map<String, @Nullable Object> redacted = new LinkedHashMap<>();
        map.forEach((key, item) -> redacted.put(text(String.valueOf(key)), value(item)));
        yield redacted;
      }
      default -> secrets.contains(value.toString()) ? MARK : value;
    };
  }

  /** A header's value, the token after its scheme, and the password within Basic. */
  private static Stream<String> credentials(String header) {
    String token = header.replaceFirst("^[A-Za-z]+ +", "");
    if (header.matches("(?i)basic +([a-z0-9+/]{4})*+([a-z0-9+/]{2}==|[a-z0-9+/]{3}=)?")) {
      String[] login = new String(Base64.getDecoder().decode(token), UTF_8).split(":", 2);
      return Stream.of(
          header, token, login[login.length - 1].isEmpty() ? login[0] : login[login.length - 1]);
    }
    return Stream.of(header, token);
  }
}
