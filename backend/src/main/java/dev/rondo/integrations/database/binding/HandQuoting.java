package dev.rondo.integrations.database.binding;

import dev.rondo.errors.LineFailure;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses the ways in which templates for tools that paste text spell a list or a quoted value.
 * Here the result is one value, so the query would run and match nothing. Only the author's text is
 * judged, never a value, so a query that is accepted once is accepted for all data.
 */
public final class HandQuoting {
  private static final String LITERAL = "\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'";

  /** A comment or raw text; a print, in group 1; or an assignment, in groups 2 and 3. */
  private static final Pattern TAG = Pattern.compile("(?s)\\{#.*?#}|\\{%[-+]?\\s*raw\\b.*?endraw"
      + "|\\{\\{[-+]?((?:" + LITERAL + "|[^\"'}]++|}(?!}))*+)}}"
      + "|\\{%[-+]?\\s*set\\s+(\\w+)\\s*=((?:" + LITERAL + "|[^\"'%]++|%(?!}))*+)%}");

  private static final String COMMA = "[\"'][\\\\\"' ]*+,(?:[\\\\\"' ]|(?<=\\\\)n)*";

  /** {@code | join(',')}, {@code "','".join(…)}, or a printed list with its brackets taken off. */
  private static final Pattern JOINS = Pattern.compile("\\|\\s*join\\(\\s*(d\\s*=\\s*)?" + COMMA
      + "|" + COMMA + "\\.join\\(|replace\\(\\s*[\"']\\[[\"']");

  /** {@code "'" ~ x ~ "'"}, {@code "'%s'" | format(x)} or {@code "'{}'".format(x)}. */
  private static final Pattern ADDS_QUOTES = Pattern.compile(
      "(?s)^[\\s(]*+\"'(%?\"\\s*[~+].*[~+]\\s*\"%?'\"|(%s|\\{\\w*})'\"\\s*(%|[|.]\\s*format))");

  private static final Pattern DOUBLES_QUOTES =
      Pattern.compile("replace\\(\\s*\"'\"\\s*,\\s*\"(''|\\\\+')\"");
  private static final Pattern MAKES_SQL = Pattern.compile("\\b(sqlsafe|identifier)\\b");
  private static final Pattern NAME = Pattern.compile("\\s*(\\w+)\\s*-?");

  private static final Pattern LIST_OPENS =
      Pattern.compile("(?i)(\\bin\\s*\\(|\\bin|\\barray\\s*\\[)\\s*'?\\z");
  private static final Pattern SELECT = Pattern.compile("(?i)\\b(select|distinct)\\s*\\z");
  private static final Pattern FROM = Pattern.compile("(?i)\\s*from\\b");
  private static final int LOOK_BEHIND = 200;

  private final String source;
  private final Set<String> joinedNames = new HashSet<>();
  private final Set<String> quotedNames = new HashSet<>();

  private HandQuoting(String source) {
    this.source = source;
  }

  /** @throws LineFailure that says what to write instead */
  public static void refuse(String source) {
    HandQuoting query = new HandQuoting(source);
    Matcher tag = TAG.matcher(source);
    while (tag.find()) {
      if (tag.group(1) != null) {
        query.checkPrint(tag.group(1), tag.start(), tag.end());
      } else if (tag.group(2) != null) {
        query.noteAssignment(tag.group(2), tag.group(3));
      }
    }
  }

  private void noteAssignment(String name, String expression) {
    boolean isValue = !MAKES_SQL.matcher(expression).find();
    boolean joined = isValue && joins(expression);
    boolean quoted = isValue && quotes(expression);
    joinedNames.remove(name);
    quotedNames.remove(name);
    if (joined) {
      joinedNames.add(name);
    } else if (quoted) {
      quotedNames.add(name);
    }
  }

  private void checkPrint(String expression, int start, int end) {
    String before = source.substring(Math.max(0, start - LOOK_BEHIND), start);
    // Inside quotes, even trusted text is part of one value.
    if (MAKES_SQL.matcher(expression).find() && !before.endsWith("'")) {
      return;
    }
    if (joins(expression) && LIST_OPENS.matcher(before).find()) {
      throw at(
          start,
          "this makes one text of the whole list, which would match nothing. Write the list as it"
              + " is, with no join and no quotes: in ({{ names }}). Rondo quotes each item.");
    }
    if (joins(expression)
        && SELECT.matcher(before).find()
        && FROM.matcher(source).region(end, source.length()).lookingAt()) {
      throw at(
          start,
          "this selects one text, not columns. Write {{ names | map('identifier') | join(', ') }}.");
    }
    if (quotes(expression)) {
      throw at(
          start,
          "Rondo quotes and escapes every value, so the quotes that this adds would become part of"
              + " it. Write the value as it is: {{ name }}.");
    }
  }

  private boolean joins(String expression) {
    return JOINS.matcher(expression).find() || isOneOf(joinedNames, expression);
  }

  private boolean quotes(String expression) {
    return ADDS_QUOTES.matcher(expression).find()
        || DOUBLES_QUOTES.matcher(expression).find()
        || isOneOf(quotedNames, expression);
  }

  private static boolean isOneOf(Set<String> names, String expression) {
    Matcher name = NAME.matcher(expression);
    return name.lookingAt()
        && names.contains(name.group(1))
        && isOnlyPassedOn(expression.substring(name.end()));
  }

  private static boolean isOnlyPassedOn(String filters) {
    return filters.matches("(\\|\\s*(sql)?safe[\\s-]*)?");
  }

  private LineFailure at(int index, String message) {
    long line = 1 + source.chars().limit(index).filter(c -> c == '\n').count();
    return LineFailure.at((int) line, "%s", message);
  }
}
