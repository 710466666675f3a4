package dev.rondo.integrations.database;

import dev.rondo.db.DatabaseUrl;
import dev.rondo.formats.FieldFailure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A database's URL, taken apart. No error quotes it, since it may hold a password.
 *
 * @param hosts one or more, each with an optional port, with commas between
 * @param options by name in lower case, without {@code _} and {@code -}
 * @param withoutPassword the URL as it was typed, less the password
 */
record DatabaseAddress(
    String scheme,
    String hosts,
    String database,
    String user,
    String password,
    Map<String, String> options,
    String withoutPassword) {
  private static final String HOST = "(?:\\[[0-9a-f:.]+]|[\\w.-]+)(?::\\d{1,5})?";

  /** A password is often pasted without encoding, so a second reading lets it hold anything. */
  private static final List<Pattern> READINGS = List.of(reading("[^/?]*"), reading(".*"));

  private static final Pattern PORT = Pattern.compile(":(\\d+)(?:,|$)");

  private static Pattern reading(String password) {
    return Pattern.compile(
        "(?<start>(?:jdbc:)?(?<scheme>\\w+)://)(?:(?<user>[^:/?]*)(?::(?<password>" + password
            + "))?@)?(?<hosts>" + HOST + "(?:," + HOST + "){0,15})(?<path>/[^?@/;]*)?"
            + "(?:\\?(?<options>[\\w.-]+=.*)?)?",
        Pattern.CASE_INSENSITIVE);
  }

  static DatabaseAddress parse(String url) {
    Matcher parts = READINGS.stream()
        .map(reading -> reading.matcher(url.strip()))
        .filter(Matcher::matches)
        .filter(match -> PORT.matcher(match.group("hosts"))
            .results()
            .allMatch(port -> Integer.parseInt(port.group(1)) <= 65_535))
        .findFirst()
        .orElseThrow(() -> new FieldFailure(
            "url",
            "\"url\" must look like postgres://host:5432/database or mysql://host:3306/database."));
    String user = DatabaseUrl.decode(parts.group("user"));
    String password = DatabaseUrl.decode(parts.group("password"));
    Map<String, String> options = new LinkedHashMap<>();
    StringJoiner open = new StringJoiner("&", "?", "").setEmptyValue("");
    for (String option : Objects.toString(parts.group("options"), "").split("&", -1)) {
      String[] pair = option.split("=", 2);
      String name = pair[0].toLowerCase(Locale.ROOT).replaceAll("[_-]", "");
      String value = pair.length > 1 ? DatabaseUrl.decode(pair[1]) : "";
      if (name.equals("password")) {
        password = value;
      } else if (name.equals("user")) {
        user = value;
        open.add(option);
      } else if (!option.isEmpty()) {
        options.put(name, value);
        open.add(option);
      }
    }
    String path = Objects.toString(parts.group("path"), "");
    String login = parts.group("user") == null ? "" : parts.group("user") + "@";
    return new DatabaseAddress(
        parts.group("scheme").toLowerCase(Locale.ROOT),
        parts.group("hosts"),
        path.isEmpty() ? "" : DatabaseUrl.decode(path.substring(1)),
        user,
        password,
        options,
        parts.group("start") + login + parts.group("hosts") + path + open);
  }

  /**
   * The options under the names that the driver knows them by.
   *
   * @param allowed those that may pass. Others can make a driver read files or load classes.
   * @param ignored those that are often pasted along, and that Rondo decides itself
   */
  Properties allowedOptions(List<String> allowed, Set<String> ignored) {
    Properties properties = new Properties();
    options.forEach((name, value) -> {
      Optional<String> known = allowed.stream().filter(name::equalsIgnoreCase).findFirst();
      known.ifPresent(spelling -> properties.setProperty(spelling, value));
      if (known.isEmpty() && !ignored.contains(name)) {
        throw new FieldFailure(
            "url",
            "the URL's option \"%s\" is not allowed. The options are %s.",
            name,
            String.join(", ", allowed));
      }
    });
    return properties;
  }

  @Override
  public String toString() {
    return database.isEmpty() ? hosts : hosts + "/" + database;
  }
}
