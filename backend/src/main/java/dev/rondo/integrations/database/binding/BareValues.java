package dev.rondo.integrations.database.binding;

import dev.rondo.errors.LineFailure;
import dev.rondo.values.Fragment;
import dev.rondo.values.Table;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Binds a value that stands outside quotes. */
final class BareValues {
  /** Words that are followed by a plain string, as in {@code date '2026-01-31'}. */
  static final Set<String> TIME_TYPES = Set.of("date", "time", "timestamp", "timestamptz");

  private static final Pattern ROW_COUNT = Pattern.compile("[0-9]{1,18}");
  private static final Set<String> QUANTIFIERS = Set.of("any", "all", "some");

  private static final Set<String> AGGREGATES = Set.of("count", "sum", "avg", "min", "max");

  private final Place place;
  private final Tokens tokens;
  private final Syntax syntax;
  private final Literals literals;
  private final int line;

  private BareValues(Place place, Syntax syntax) {
    this.place = place;
    this.tokens = place.tokens();
    this.syntax = syntax;
    this.line = place.token().line;
    this.literals = new Literals(syntax, line);
  }

  static void bind(Place place, Syntax syntax) {
    String sql = new BareValues(place, syntax).sql(place.token().content.getFirst());
    // After "u&", a quote would open a string of code points.
    place.token().replace(place.tokens().at(place.index() - 1).is("&") ? " " + sql : sql);
  }

  static LineFailure notAName(int line) {
    return LineFailure.at(
        line,
        "this value is text, where the name of a column or table is needed. Write it as"
            + " {{ name | identifier }}, without quotes.");
  }

  private String sql(Piece piece) {
    if (piece.fragment() instanceof Fragment.Identifier name) {
      refuseGlue(false);
      return literals.name(name.parts());
    }
    Object value = piece.value();
    List<?> list =
        value instanceof Table table ? table.rows() : value instanceof List<?> items ? items : null;
    if (place.before().is("in") && (list != null || !place.bracket().owner.equals("position"))) {
      List<?> items = list == null ? Collections.singletonList(value) : list;
      return "("
          + (items.isEmpty() ? noItems(tokens.previous(place.index())) : literals.items(items))
          + ")";
    }
    refuseGlue(true);
    if (place.before().isString()) {
      throw LineFailure.at(line, "a value follows a quoted text. Put it inside the quotes.");
    }
    return list == null ? scalar(value) : list(list);
  }

  private void refuseGlue(boolean dotsJoin) {
    if (place.isGlued(dotsJoin)) {
      throw LineFailure.at(
          line,
          "a value touches the text beside it. To build a name, write all of it in one"
              + " expression: {{ ('sales_' ~ year) | identifier }}. Otherwise add a space.");
    }
  }

  private String scalar(@Nullable Object value) {
    if (value instanceof String text) {
      if (place.needsName() || isAggregated()) {
        throw notAName(line);
      }
      // Forms and query strings give numbers as text, which MySQL does not take for a limit.
      boolean counts = place.bracket().inClause("limit") || place.bracket().inClause("offset");
      if (counts && ROW_COUNT.matcher(text).matches()) {
        return text;
      }
    }
    String before = place.before().word();
    boolean typed =
        TIME_TYPES.contains(before) || (syntax.isPostgres() && before.equals("interval"));
    return typed && value != null ? literals.string(literals.text(value)) : literals.of(value);
  }

  /** Text there would be counted or summed in place of the column that it names. */
  private boolean isAggregated() {
    return AGGREGATES.contains(place.bracket().owner)
        && (place.isOnlyItem()
            || (place.before().is("distinct") && place.after().is(")")));
  }

  /** A list spreads only where SQL has a list, so it never adds an argument to a function. */
  private String list(List<?> items) {
    Bracket bracket = place.bracket();
    if (place.isWholeItem() && (bracket.isInList() || inArrayBrackets())) {
      if (items.isEmpty()) {
        return emptyList();
      }
      return bracket.isInList() ? literals.items(items) : literals.elements(items);
    }
    if (place.before().is("values")) {
      if (items.isEmpty()) {
        throw LineFailure.at(line, "\"values\" needs a row, and the list is empty. Test it first.");
      }
      return items.stream().map(literals::row).collect(Collectors.joining(", "));
    }
    if (!syntax.isPostgres()) {
      throw LineFailure.at(
          line, "this value is a list. Write \"in ({{ list }})\", or add \"| tojson\" for JSON.");
    }
    return array(items);
  }

  private boolean inArrayBrackets() {
    return place.bracket().owner.equals("array")
        && tokens.at(place.bracket().start).is("[");
  }

  private String array(List<?> items) {
    String owner = place.bracket().owner;
    if (place.isWholeItem() && QUANTIFIERS.contains(owner)) {
      return literals.untypedArray(items);
    }
    int colon = tokens.next(place.index());
    boolean asJson = tokens.at(colon).is(":") && tokens.after(colon + 1).word().startsWith("json");
    if (asJson
        || owner.startsWith("json")
        || items.stream().anyMatch(item -> item instanceof Map)) {
      return literals.of(items);
    }
    boolean operand = place.before().kind == Token.Kind.SYMBOL
        && !place.before().is(",")
        && !place.before().is("(");
    boolean inserted = owner.equals("values") || owner.equals(",");
    return items.isEmpty() || operand || inserted
        ? literals.untypedArray(items)
        : literals.typedArray(items);
  }

  /** An empty list takes its comma with it. SQL has no empty brackets, so those are rewritten. */
  private String emptyList() {
    if (!place.isOnlyItem()) {
      (place.after().is(",") ? place.after() : place.before()).drop();
      place.token().drop();
      return " ";
    }
    int owner = tokens.previous(place.bracket().start);
    if (place.bracket().isInList()) {
      return noItems(owner);
    }
    // The closing bracket stays a bracket, so that the binder still pairs it.
    tokens.at(owner).drop();
    place.before().replace("(");
    place.after().replace(")");
    return "'{}'";
  }

  /** What goes between the brackets for an {@code in} to match nothing and {@code not in} all. */
  private String noItems(int in) {
    if (!syntax.isPostgres()) {
      return "select " + "null, ".repeat(place.leftWidth() - 1) + "null from dual where false";
    }
    // PostgreSQL would take a selected null for text, but gives an array the type that is needed.
    boolean negated = tokens.before(in).is("not");
    if (negated) {
      tokens.before(in).drop();
    }
    tokens.at(in).replace(negated ? "<> all" : "= any");
    return "'{}'";
  }
}
