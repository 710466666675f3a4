package dev.rondo.conversations;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the email addresses, Slack channels and handles that a person's text names. */
final class Mentions {
  private static final Pattern RECIPIENT = Pattern.compile(
      "(?<![\\w.+%-])[\\w][\\w.+%'-]{0,63}@[\\w-]{1,63}(?:\\.[\\w-]{1,63}){1,8}|(?<![\\w@])@\\p{Alnum}[\\w-]{0,79}+(?!\\.\\w)|(?<![\\w#&/])#\\p{Alnum}[\\w-]{0,79}|\\b[CDGUW](?=[A-Z]{0,20}\\d)[A-Z0-9]{6,20}\\b",
      Pattern.UNICODE_CHARACTER_CLASS);

  private Mentions() {}

  static Stream<String> in(String text) {
    return RECIPIENT.matcher(text).results().map(MatchResult::group);
  }
}
