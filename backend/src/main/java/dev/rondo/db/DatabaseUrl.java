package dev.rondo.db;

import static dev.rondo.errors.Failure.badInput;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a PostgreSQL database is, as in {@code postgres://user:password@host:port/name?sslmode=…}.
 *
 * @param options the query parameters
 */
public record DatabaseUrl(
    String host,
    int port,
    String database,
    String user,
    String password,
    Map<String, String> options) {
  /** Lenient about the password, which people paste without encoding it. */
  private static final Pattern URL = Pattern.compile(
      "postgres(?:ql)?://(?:(?<user>[^:@/]*)(?::(?<password>.*))?@)?(?<host>\\[[^]]+]|[^:/?@]+)"
          + "(?::(?<port>\\d{1,5}))?(?:/(?<name>[^?]*))?(?:\\?(?<options>.*))?");

  public static DatabaseUrl parse(String url) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()
        || (parts.group("port") != null && Integer.parseInt(parts.group("port")) > 65_535)) {
      throw badInput(
          "the database URL must look like postgres://user:password@host:5432/database.");
    }
    Map<String, String> options = new LinkedHashMap<>();
    Matcher option =
        Pattern.compile("([^&=]+)=([^&]*)").matcher(Objects.toString(parts.group("options"), ""));
    while (option.find()) {
      options.put(decode(option.group(1)), decode(option.group(2)));
    }
    String user = Objects.requireNonNullElse(options.remove("user"), decode(parts.group("user")));
    String password =
        Objects.requireNonNullElse(options.remove("password"), decode(parts.group("password")));
    String name = decode(parts.group("name"));
    int port = parts.group("port") == null ? 5432 : Integer.parseInt(parts.group("port"));
    return new DatabaseUrl(
        parts.group("host"), port, name.isEmpty() ? user : name, user, password, options);
  }

  /** Decodes a part of a database URL. Text that is not validly encoded is taken as it is. */
  public static String decode(@Nullable String part) {
    String text = part == null ? "" : part;
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }

  /** Another database or role on the same server. */
  public DatabaseUrl with(String otherDatabase, String otherUser, String otherPassword) {
    return new DatabaseUrl(host, port, otherDatabase, otherUser, otherPassword, options);
  }

  /** The address for JDBC, without the user and password. */
  public String jdbc() {
    String query = options.entrySet().stream()
        .map(option -> option.getKey() + "=" + URLEncoder.encode(option.getValue(), UTF_8))
        .collect(Collectors.joining("&"));
    return "jdbc:postgresql://%s:%d/%s%s"
        .formatted(
            host, port, URLEncoder.encode(database, UTF_8), query.isEmpty() ? "" : "?" + query);
  }

  /** Safe to show: it leaves the password out. */
  @Override
  public String toString() {
    return "postgres://%s@%s:%d/%s".formatted(user, host, port, database);
  }
}
