package dev.rondo.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.errors.LineFailure;
import dev.rondo.values.Fragment;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Puts values into a URL, each encoded for the part that it lands in, so that it cannot change the
 * host, leave its path segment or add a parameter. A value at the very start is taken as a URL.
 */
public final class UrlEncoding {
  private static final String UNRESERVED = "-._~";
  private static final String IN_URL = UNRESERVED + ":/?#[]@!$&'()*+,;=%";
  private static final Pattern IN_HOST = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*://[^/?#]*");
  private static final Pattern HOST_NAME = Pattern.compile("[A-Za-z0-9_.-]+");
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("([A-Za-z0-9_.-]+|\\[[0-9A-Fa-f:.]+\\])(:\\d+)?");
  private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9A-Fa-f]{2})");
  private static final Pattern CLIMBS = Pattern.compile("(?i)(^|/)(\\.|%2e){1,2}(/|$)");

  /** Where in the path a value landed. */
  private record Placed(int start, int end, int line) {}

  private final StringBuilder url = new StringBuilder();
  private final List<Placed> inPath = new ArrayList<>();

  private UrlEncoding() {}

  /** @throws LineFailure for a value that is undefined, or would lead somewhere else */
  public static String encode(Rendered rendered) {
    List<Fragment> fragments = rendered.requireDefined().fragments();
    UrlEncoding encoding = new UrlEncoding();
    for (int i = 0; i < fragments.size(); i++) {
      Fragment fragment = fragments.get(i);
      Fragment next = i + 1 < fragments.size() ? fragments.get(i + 1) : null;
      if (fragment instanceof Fragment.Authored) {
        String text = encoding.url.isEmpty() ? fragment.text().stripLeading() : fragment.text();
        encoding.url.append(asUrl(next == null ? text.stripTrailing() : text));
      } else {
        encoding.add(fragment, next instanceof Fragment.Authored ? next.text() : "");
      }
    }
    encoding.inPath.forEach(encoding::checkSegment);
    return encoding.url.toString();
  }

  /** Encodes only what no URL may hold, such as spaces. */
  public static String asUrl(String text) {
    return percentEncode(STRAY_PERCENT.matcher(text).replaceAll("%25"), IN_URL);
  }

  /** A value as a parameter of a query or form. Null is empty. */
  static String parameter(Fragment value) {
    if (value instanceof Fragment.Data data && data.value() == null) {
      return "";
    }
    boolean encoded = value instanceof Fragment.Data data
        && data.value() instanceof Passage passage
        && passage.language() == Language.URL;
    return percentEncode(value.text(), encoded ? UNRESERVED + "%+&=" : UNRESERVED);
  }

  private void add(Fragment value, String following) {
    int line = value instanceof Fragment.Data data ? data.line() : 1;
    if (url.indexOf("?") >= 0 || url.indexOf("#") >= 0) {
      url.append(parameter(value));
    } else if (value instanceof Fragment.Data data && data.value() == null) {
      throw LineFailure.at(
          line, "a value in the URL is null. Give it a default, or put the block in an if.");
    } else if (url.isEmpty()) {
      addWhole(value.text().strip(), line);
    } else if (IN_HOST.matcher(url).matches()) {
      addToHost(value.text(), following, line);
    } else if (url.toString().matches("(?i)(mailto|tel):.*")) {
      url.append(percentEncode(value.text(), UNRESERVED + "@+"));
    } else {
      int start = url.length();
      url.append(parameter(value));
      inPath.add(new Placed(start, url.length(), line));
    }
  }

  /** A whole URL, or a whole path with its query. */
  private void addWhole(String text, int line) {
    if (CLIMBS.matcher(text.split("[?#]", 2)[0]).find()) {
      throw climbs(line);
    }
    url.append(asUrl(text));
  }

  /**
   * After a finished host name a value may only begin the path. Otherwise it is part of the name.
   */
  private void addToHost(String text, String following, int line) {
    char last = url.charAt(url.length() - 1);
    boolean nameGoesOn = HOST_NAME.matcher(following).lookingAt();
    if ((Character.isLetterOrDigit(last) || last == ']') && !nameGoesOn) {
      if (!text.isEmpty() && !text.startsWith("/")) {
        throw LineFailure.at(
            line, "a value straight after the host would change the host. Put a \"/\" before it.");
      }
      addWhole(text, line);
    } else if ((last == '/' && !nameGoesOn ? HOST_AND_PORT : HOST_NAME)
        .matcher(text)
        .matches()) {
      url.append(text);
    } else {
      throw LineFailure.at(
          line, "a value in the host of a URL may hold only letters, digits, dots and hyphens.");
    }
  }

  private void checkSegment(Placed value) {
    int end = value.end();
    while (end < url.length() && "/?#".indexOf(url.charAt(end)) < 0) {
      end++;
    }
    String segment = url.substring(url.lastIndexOf("/", value.start() - 1) + 1, end);
    if (segment.isEmpty()) {
      throw LineFailure.at(
          value.line(), "a value in the URL's path is empty, which would call another path.");
    }
    if (CLIMBS.matcher(segment).matches()) {
      throw climbs(value.line());
    }
  }

  private static LineFailure climbs(int line) {
    return LineFailure.at(
        line,
        "a value makes \".\" or \"..\" part of the URL's path, which would call another path.");
  }

  private static String percentEncode(String text, String kept) {
    StringBuilder encoded = new StringBuilder();
    for (byte unit : text.getBytes(UTF_8)) {
      if (unit > 0 && (Character.isLetterOrDigit(unit) || kept.indexOf(unit) >= 0)) {
        encoded.append((char) unit);
      } else {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(unit));
      }
    }
    return encoded.toString();
  }
}
