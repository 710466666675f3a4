package dev.rondo.templates.library;

import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Values;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** The {@code urlize} filter: web and mail addresses in escaped text become HTML links. */
final class Urlize {
  /** A longer word is no address, which also bounds the work of the patterns. */
  private static final int MAX_ADDRESS = 2000;

  private static final String HOST = String.join(
      "|",
      "(https?://|www\\.)([\\w%-]++\\.){0,60}([a-z]{2,63}|xn--[\\w%]{2,59})",
      "([\\w%-]{2,63}\\.){1,60}(com|net|int|edu|gov|org|info|mil)",
      "https?://(\\d{1,3}(\\.\\d{1,3}){3}|\\[([\\da-f]{0,4}:){2}([\\da-f]{0,4}:?){1,6}])");
  private static final Pattern WEB = Pattern.compile(
      "(" + HOST + ")(:\\d{1,5})?([/?#]\\S*)?",
      Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern MAIL =
      Pattern.compile("\\S+@\\w[\\w.-]*\\.\\w+", Pattern.UNICODE_CHARACTER_CLASS);
  private static final List<String> OPENERS = List.of("(", "<", "&lt;");
  private static final List<String> CLOSERS = List.of(")", ">", "&gt;", ".", ",");

  private final long limit;
  private final String attributes;
  private final List<Object> schemes;

  Urlize(Parameters given) {
    Set<String> rel = new TreeSet<>(Splitting.split(given.text(3, "") + " noopener", null, -1));
    if (given.flag(1, false)) {
      rel.add("nofollow");
    }
    this.limit = given.whole(0, Long.MAX_VALUE);
    this.attributes = " rel=\"" + Markup.escapeHtml(String.join(" ", rel)) + '"'
        + (given.flag(2, false) ? " target=\"" + Markup.escape(given.get(2)).plain() + '"' : "");
    this.schemes = given.has(4) ? Values.items(given.get(4)) : List.of();
  }

  String apply(String text) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      int start = Characters.skip(text, at, Characters::isSpace);
      int end = Characters.skip(text, start, c -> !Characters.isSpace(c));
      String word = text.substring(start, end);
      out.append(text, at, start).append(word.length() > MAX_ADDRESS ? word : word(word));
      Budget.checkLength(out.length());
      Budget.work((long) word.length() * Math.min(word.length(), MAX_ADDRESS) + schemes.size());
      at = end;
    }
    return Budget.charged(out);
  }

  /** Leaves out the punctuation around an address, except brackets that the address opened. */
  private String word(String word) {
    int start = 0;
    int end = word.length();
    for (int length = mark(word, OPENERS, String::startsWith);
        length > 0;
        length = mark(word.substring(start), OPENERS, String::startsWith)) {
      start += length;
    }
    for (int length = mark(word.substring(start), CLOSERS, String::endsWith);
        length > 0;
        length = mark(word.substring(start, end), CLOSERS, String::endsWith)) {
      end -= length;
    }
    for (int i = 0; i < OPENERS.size(); i++) {
      String closer = CLOSERS.get(i);
      int opened = occurrences(word.substring(start, end), OPENERS.get(i));
      int owed = opened > occurrences(word.substring(start, end), closer) ? opened : 0;
      for (; owed > 0 && word.indexOf(closer, end) >= 0; owed--) {
        end = word.indexOf(closer, end) + closer.length();
      }
    }
    return word.substring(0, start) + link(word.substring(start, end)) + word.substring(end);
  }

  private String link(String address) {
    if (WEB.matcher(address).matches()) {
      boolean complete = address.startsWith("http://") || address.startsWith("https://");
      String shown = Characters.count(address) > limit
          ? Printer.text(Members.slice(address, NONE, limit, NONE)) + "..."
          : address;
      return anchor((complete ? "" : "https://") + address, attributes, shown);
    }
    String mailbox =
        address.startsWith("mailto:") ? address.substring("mailto:".length()) : address;
    boolean bare =
        !address.startsWith("www.") && !address.startsWith("@") && !address.contains(":");
    if ((bare || !mailbox.equals(address)) && MAIL.matcher(mailbox).matches()) {
      return anchor("mailto:" + mailbox, "", mailbox);
    }
    boolean known = schemes.stream()
        .map(Printer::text)
        .anyMatch(scheme -> address.startsWith(scheme) && !address.equals(scheme));
    return known ? anchor(address, attributes, address) : address;
  }

  private static String anchor(String target, String attributes, String text) {
    return "<a href=\"" + target + '"' + attributes + '>' + text + "</a>";
  }

  private static int mark(String word, List<String> marks, BiPredicate<String, String> test) {
    return marks.stream()
        .filter(mark -> test.test(word, mark))
        .mapToInt(String::length)
        .findFirst()
        .orElse(0);
  }

  private static int occurrences(String text, String mark) {
    return (text.length() - text.replace(mark, "").length()) / mark.length();
  }
}
