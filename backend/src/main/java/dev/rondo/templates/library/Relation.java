package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Comparison;

/** The operators that compare. */
public enum Relation {
  EQUAL("=="),
  NOT_EQUAL("!="),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  IN("in"),
  NOT_IN("not in");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  public boolean holds(Object first, Object second) {
    return switch (this) {
      case EQUAL -> Comparison.equal(first, second);
      case NOT_EQUAL -> !Comparison.equal(first, second);
      case LESS -> Comparison.less(first, second);
      case LESS_OR_EQUAL -> Comparison.lessOrEqual(first, second);
      case GREATER -> Comparison.less(second, first);
      case GREATER_OR_EQUAL -> Comparison.lessOrEqual(second, first);
      case IN -> Comparison.contains(second, first);
      case NOT_IN -> !Comparison.contains(second, first);
    };
  }
}
