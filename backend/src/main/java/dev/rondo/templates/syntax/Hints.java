package dev.rondo.templates.syntax;

import dev.rondo.errors.LineFailure;
import java.util.Map;
import java.util.Set;

/**
 * Advice for habits from Django, Liquid and JavaScript. Each is a sentence to append, or nothing.
 */
public final class Hints {
  private static final Set<String> STATEMENT_WORDS = Set.of("else", "elif", "endif", "endfor");
  private static final Set<String> OPENING_WORDS = Set.of("if", "for", "set");
  private static final Map<String, String> LOOP_ATTRIBUTES = Map.of(
      "counter",
      "index",
      "counter0",
      "index0",
      "revcounter",
      "revindex",
      "revcounter0",
      "revindex0");

  private Hints() {}

  public static String forTag(String name) {
    return switch (name) {
      case "empty" -> " Write {% else %} for a loop with no items.";
      case "cycle" -> " Write {{ loop.cycle('odd', 'even') }}.";
      case "elseif", "elsif" -> " Write {% elif %}.";
      case "unless" -> " Write {% if not … %}.";
      case "ifequal" -> " Write {% if a == b %}.";
      case "ifchanged" -> " Write {% if loop.changed(value) %}.";
      case "assign" -> " Write {% set name = value %}.";
      case "capture" -> " Write {% set name %}…{% endset %}.";
      case "comment" -> " Write {# a comment #}.";
      case "verbatim" -> " Write {% raw %}…{% endraw %}.";
      case "end" -> " Name what ends, as in {% endif %} or {% endfor %}.";
      case "endraw" -> " No {% raw %} is open.";
      case "trans", "pluralize", "debug" -> " Jinja's i18n and debug extensions are not available.";
      default -> "";
    };
  }

  public static String forName(String name) {
    return switch (name) {
      case "null", "nil", "NULL" -> " Write none.";
      case "len" -> " Write items | length.";
      case "str" -> " Write value | string.";
      case "int", "float", "round", "sum", "min", "max", "abs" -> " Write value | " + name + ".";
      case "forloop" -> " Write loop.";
      default -> "";
    };
  }

  static String forToken(Token found) {
    if (found.kind() == Token.Kind.STRING) {
      return "";
    }
    return switch (found.text()) {
      case "=" -> " Write == to compare.";
      case "{" -> " Inside a tag or an expression, write a name without {{ }}.";
      case "|" -> " If you meant ||, write or.";
      default -> "";
    };
  }

  static String forCharacter(int character) {
    return switch (character) {
      case '&' -> " Write and.";
      case '!' -> " Write not.";
      case '?' -> " Write a if condition else b.";
      case '$' -> " Write a name without $.";
      case '‘', '’', '“', '”' -> " Use straight quotes.";
      default -> "";
    };
  }

  /** Jinja would print {@code {{ else }}} as nothing, and so run both branches. */
  static void refuseStatement(Tokens printed) {
    Token first = printed.peek();
    Token second = printed.peek(1);
    if (first.kind() == Token.Kind.NAME
        && (STATEMENT_WORDS.contains(first.text())
            || (OPENING_WORDS.contains(first.text())
                && second.kind() == Token.Kind.NAME
                && !second.is("if")))) {
      String words = first.text() + (second.kind() == Token.Kind.END ? "" : " …");
      throw LineFailure.at(
          first.line(), "{{ %s }} would print a value. Write {%% %s %%}.", words, words);
    }
  }

  static LineFailure djangoLoop(String attribute, int line) {
    return LineFailure.at(
        line,
        "the loop variable is called loop, not forloop. Write loop.%s.",
        LOOP_ATTRIBUTES.getOrDefault(attribute, attribute));
  }
}
