package dev.rondo.integrations.http;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.markup.UrlEncoding;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A URL that can be called. What is judged and what is connected to both come from these parts.
 *
 * @param host in lower case; an IPv6 address keeps its brackets
 * @param target the path and query
 */
public record HttpUrl(boolean secure, String host, int port, String target) {
  private static final Pattern URL = Pattern.compile("(?is)(https?)://([^/?#]*)([^#]*).*");
  private static final Pattern AUTHORITY =
      Pattern.compile("([a-z0-9_.-]+|\\[[0-9a-f:.]+\\])(?::(\\d{1,5}))?");
  private static final Pattern HAS_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*://");
  private static final Pattern ENDS_IN_NUMBER =
      Pattern.compile("(.*\\.)?(\\d+|0x[0-9a-f]*)\\.?|\\[.*");

  /** Its errors do not quote the URL, which may hold a secret. */
  public static HttpUrl parse(String text) {
    Matcher url = URL.matcher(UrlEncoding.asUrl(text.strip()));
    if (!url.matches()) {
      throw badInput("the URL must start with https:// or http://.");
    }
    if (url.group(2).contains("@")) {
      throw badInput(
          "the URL holds a user name or password. Put an Authorization header in an http integration instead.");
    }
    Matcher authority = AUTHORITY.matcher(url.group(2).toLowerCase(Locale.ROOT));
    if (!authority.matches()) {
      throw badInput("the URL has no valid host. Write it like https://api.example.com/path.");
    }
    String host = authority.group(1);
    if (ENDS_IN_NUMBER.matcher(host).matches() && Network.literal(host).isEmpty()) {
      throw badInput("%s is not an IP address in standard notation, such as 203.0.113.7.", host);
    }
    boolean secure = url.group(1).equalsIgnoreCase("https");
    int port =
        authority.group(2) == null ? usualPort(secure) : Integer.parseInt(authority.group(2));
    if (port < 1 || port > 65_535) {
      throw badInput("the port of the URL must be from 1 to 65535.");
    }
    return new HttpUrl(
        secure, host, port, url.group(3).startsWith("/") ? url.group(3) : "/" + url.group(3));
  }

  /** The scheme, host and port. */
  public String origin() {
    return (secure ? "https://" : "http://") + host + (port == usualPort(secure) ? "" : ":" + port);
  }

  /** A path after this URL's own. A whole URL stands for itself. */
  HttpUrl append(String path) {
    if (HAS_SCHEME.matcher(path).lookingAt()) {
      return parse(path);
    }
    return path.isEmpty() || path.startsWith("?")
        ? parse(this + path)
        : parse(toString().replaceFirst("/+$", "") + "/" + path.replaceFirst("^/+", ""));
  }

  /** Where a {@code Location} header leads. */
  HttpUrl resolve(String location) {
    if (HAS_SCHEME.matcher(location).lookingAt()) {
      return parse(location);
    }
    if (location.startsWith("/")) {
      return parse(
          location.startsWith("//")
              ? (secure ? "https:" : "http:") + location
              : origin() + location);
    }
    String path = target.split("\\?", 2)[0];
    if (location.startsWith("?")) {
      return parse(origin() + path + location);
    }
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String rest = location.replaceFirst("^\\./", "");
    for (; rest.startsWith("../"); rest = rest.substring("../".length())) {
      folder = folder.replaceFirst("[^/]+/$", "");
    }
    return parse(origin() + folder + rest);
  }

  @Override
  public String toString() {
    return origin() + target;
  }

  private static int usualPort(boolean secure) {
    return secure ? 443 : 80;
  }
}
