package dev.rondo.integrations.database.binding;

import java.util.Set;

/** What the binder knows of the innermost open bracket, or of the statement outside any. */
final class Bracket {
  private static final Set<String> CLAUSES = Set.of(
      "select",
      "from",
      "join",
      "on",
      "using",
      "where",
      "by",
      "having",
      "window",
      "limit",
      "offset",
      "fetch",
      "for",
      "into",
      "set",
      "values",
      "returning");

  /** Words after which a bracket holds a row, where other words are functions. */
  private static final Set<String> BEFORE_ROW = Set.of(
      "", "(", ",", "select", "where", "having", "on", "and", "or", "not", "when", "then", "else",
      "row");

  /** The index of its opening token. */
  final int start;

  /** The word or symbol in front of it. */
  final String owner;

  private String clause = "";
  private boolean query;
  private int items = 1;

  Bracket(int start, String owner) {
    this.start = start;
    this.owner = owner;
  }

  /** Notes a word or symbol that stands directly inside. */
  void see(String word) {
    clause = CLAUSES.contains(word) ? word : clause;
    query |= word.equals("select") || word.equals("delete") || word.equals("update");
    items += word.equals(",") ? 1 : 0;
  }

  boolean inClause(String keyword) {
    return clause.equals(keyword);
  }

  boolean holdsQuery() {
    return query;
  }

  /** Whether it is the list of an {@code in}, as opposed to a subquery. */
  boolean isInList() {
    return owner.equals("in") && clause.isEmpty();
  }

  /** How many cells it has when it is compared: more than one for a row, as in {@code (a, b)}. */
  int width() {
    return !query && BEFORE_ROW.contains(owner) ? items : 1;
  }
}
