package dev.rondo.integrations.database.binding;

import dev.rondo.integrations.database.binding.Token.Kind;
import java.util.Set;

/**
 * Where a token with values stands.
 *
 * @param bracket the one that encloses it
 * @param leftWidth how many cells stand left of the nearest {@code in}
 */
record Place(Tokens tokens, int index, Bracket bracket, int leftWidth) {
  private static final Set<String> AFTER_SORT_KEY = Set.of(
      ",",
      ")",
      ";",
      "asc",
      "desc",
      "nulls",
      "collate",
      "limit",
      "offset",
      "fetch",
      "for",
      "having",
      "order",
      "window",
      "with",
      "union",
      "except",
      "intersect",
      "rows",
      "range",
      "separator");

  Token token() {
    return tokens.at(index);
  }

  Token before() {
    return tokens.before(index);
  }

  Token after() {
    return tokens.after(index);
  }

  /** Whether it is all that stands between two commas or brackets. */
  boolean isWholeItem() {
    return (tokens.previous(index) == bracket.start || before().is(","))
        && (after().is(",") || after().is(")") || after().is("]"));
  }

  /** Whether it is all that its brackets hold. */
  boolean isOnlyItem() {
    return isWholeItem() && !before().is(",") && !after().is(",");
  }

  /** Whether only a column or table makes sense here, so that text would be a mistake. */
  boolean needsName() {
    boolean listed = before().is(",");
    if (bracket.inClause("by")) {
      boolean keyEnds =
          tokens.next(index) >= tokens.size() || AFTER_SORT_KEY.contains(after().word());
      return (before().is("by") || listed) && keyEnds;
    }
    boolean distinctFrom = tokens.before(tokens.previous(index)).is("distinct");
    return bracket.holdsQuery() && (before().is("join") || (before().is("from") && !distinctFrom));
  }

  /** Whether a neighbour touches it that would make one token of both. */
  boolean isGlued(boolean dotsJoin) {
    return joins(tokens.at(index - 1), dotsJoin) || joins(tokens.at(index + 1), dotsJoin);
  }

  private static boolean joins(Token neighbour, boolean dotsJoin) {
    return neighbour.kind == Kind.SYMBOL
        ? dotsJoin && neighbour.is(".")
        : neighbour.kind != Kind.SPACE;
  }
}
