package dev.rondo.db;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Builds a where clause from the filters that were given, so each combination gets its own plan.
 */
public final class Conditions {
  private final List<Object> arguments;
  private final StringJoiner sql = new StringJoiner(" and ", "where ", "");

  /** @param earlier arguments that the rest of the statement uses, from {@code $1} */
  public Conditions(Object... earlier) {
    arguments = new ArrayList<>(List.of(earlier));
  }

  /** Adds a condition in which every {@code ?} stands for the argument. */
  public Conditions and(String condition, Object argument) {
    arguments.add(argument);
    sql.add(condition.replace("?", "$" + arguments.size()));
    return this;
  }

  public String sql() {
    return sql.toString();
  }

  public Object[] arguments() {
    return arguments.toArray();
  }
}
