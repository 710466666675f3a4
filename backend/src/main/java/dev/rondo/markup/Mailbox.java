package dev.rondo.markup;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.values.Fragment;
import dev.rondo.values.Rendered;
import java.net.IDN;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A mail address that has been checked, with the name to show beside it.
 *
 * @param name empty when there is none
 */
public record Mailbox(String name, String address) {
  private static final int MAX_LENGTH = 254;
  private static final String ATOM = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
  private static final Pattern ADDRESS =
      Pattern.compile(ATOM + "(\\." + ATOM + ")*@[A-Za-z0-9-]+(\\.[A-Za-z0-9-]+)*");
  private static final Pattern ENTRY = Pattern.compile("(?:\"[^\"]*+\"|[^,;\\r\\n])++");
  private static final Pattern NAMED = Pattern.compile("(?s)((?:\"[^\"]*+\"|[^<>\"])*+)<([^<>]*)>");

  /** Reads addresses such as {@code Sam <sam@example.com>}, between commas, semicolons or lines. */
  public static List<Mailbox> parse(String list) {
    return parse(Rendered.authored(list));
  }

  /**
   * Only the author's separators and brackets count: a value is one name, or part of one address.
   */
  public static List<Mailbox> parse(Rendered list) {
    List<Fragment> fragments = list.requireDefined().fragments();
    Mask mask = new Mask();
    return ENTRY
        .matcher(mask.hide(fragments))
        .results()
        .map(entry -> entry.group().strip())
        .filter(entry -> !mask.plain(entry).isBlank())
        .map(entry -> {
          Matcher named = NAMED.matcher(entry);
          return named.matches()
              ? new Mailbox(name(named.group(1), mask), address(named.group(2), mask))
              : new Mailbox("", address(entry, mask));
        })
        .toList();
  }

  private static String name(String masked, Mask mask) {
    return HeaderEncoding.oneLine(mask.reveal(masked.replace("\"", "")).stream()
        .filter(part -> !isNull(part))
        .map(Fragment::text)
        .collect(Collectors.joining()));
  }

  private static String address(String masked, Mask mask) {
    if (mask.reveal(masked).stream().anyMatch(Mailbox::isNull)) {
      throw badInput("a value in a mail address is null. Leave out entries that have no address.");
    }
    String written = mask.plain(masked).strip();
    String address = written.length() > MAX_LENGTH ? "" : withAsciiDomain(written);
    if (!ADDRESS.matcher(address).matches()) {
      throw badInput(
          "\"%s\" is not one mail address, such as sam@example.com.",
          HeaderEncoding.oneLine(
              written.length() > MAX_LENGTH ? written.substring(0, 60) + "…" : written));
    }
    return address;
  }

  private static String withAsciiDomain(String address) {
    int domain = address.lastIndexOf('@') + 1;
    try {
      return address.substring(0, domain)
          + IDN.toASCII(address.substring(domain)).toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException noDomainName) {
      return "";
    }
  }

  private static boolean isNull(Fragment fragment) {
    return fragment instanceof Fragment.Data data && data.value() == null;
  }

  @Override
  public String toString() {
    return name.isEmpty() ? address : name + " <" + address + ">";
  }
}
