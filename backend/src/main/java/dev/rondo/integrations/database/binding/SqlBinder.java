package dev.rondo.integrations.database.binding;

import dev.rondo.errors.LineFailure;
import dev.rondo.integrations.database.binding.Token.Kind;
import dev.rondo.values.Rendered;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * Turns a rendered template into statements whose structure no value can change.
 *
 * <p>Values become literals, not parameters. A parameter cannot stand in {@code interval '…'} or a
 * {@code DO} block, takes no type from its column in every driver, makes the same expression in
 * {@code select} and {@code group by} differ, and caps the length of a list.
 */
public final class SqlBinder {
  private static final Set<String> STATEMENT_STARTS = Set.of(
      "select",
      "with",
      "insert",
      "update",
      "delete",
      "merge",
      "replace",
      "create",
      "alter",
      "drop",
      "truncate",
      "call",
      "do",
      "set",
      "grant",
      "revoke",
      "refresh",
      "analyze");

  private final Tokens tokens;
  private final Syntax syntax;
  private final boolean insideRoutine;
  private final Deque<Bracket> brackets = new ArrayDeque<>(List.of(new Bracket(-1, "")));
  private final List<BoundStatement> statements = new ArrayList<>();
  private int statementStart;
  private int closedWidth = 1;
  private int leftWidth = 1;

  private SqlBinder(List<Piece> pieces, Syntax syntax, boolean insideRoutine) {
    this.tokens = SqlLexer.lex(pieces, syntax);
    this.syntax = syntax;
    this.insideRoutine = insideRoutine;
  }

  /**
   * @param source the template, by which authored text is traced to its line
   * @throws LineFailure for a value that is undefined or cannot stand where it does
   */
  public static Script bind(Rendered rendered, String source, Syntax syntax) {
    return new SqlBinder(Piece.locate(rendered.requireDefined(), source), syntax, false).bind();
  }

  private Script bind() {
    for (int index = tokens.next(-1); index < tokens.size(); index = tokens.next(index)) {
      Token token = tokens.at(index);
      Place place = new Place(tokens, index, brackets.element(), leftWidth);
      switch (token.kind) {
        case WORD, SYMBOL -> follow(place);
        case VALUE -> BareValues.bind(place, syntax);
        default -> bindQuoted(place);
      }
    }
    endStatement(tokens.size());
    return new Script(tokens.text(), List.copyOf(statements));
  }

  private void follow(Place place) {
    String word = place.token().word();
    switch (word) {
      case "(", "[" -> brackets.push(new Bracket(place.index(), place.before().word()));
      case ")", "]" -> closedWidth = brackets.size() > 1 ? brackets.pop().width() : 1;
      case "in" -> {
        int left = place.before().is("not") ? tokens.previous(place.index()) : place.index();
        leftWidth = tokens.before(left).is(")") ? closedWidth : 1;
      }
      case ";" -> semicolon(place);
      default -> place.bracket().see(word);
    }
  }

  /** A composed statement's last semicolon goes, unless another statement follows it. */
  private void semicolon(Place place) {
    Token after = place.after();
    boolean outermost = brackets.size() == 1;
    boolean needed = after.isString()
        || after.kind == Kind.VALUE
        || (outermost && STATEMENT_STARTS.contains(after.word()));
    if (place.token().endsPassage && !needed) {
      place.token().drop();
    } else if (outermost) {
      endStatement(place.index());
      brackets.pop();
      brackets.push(new Bracket(-1, ""));
    }
  }

  private void endStatement(int end) {
    int first = tokens.next(statementStart - 1);
    if (first < end) {
      statements.add(new BoundStatement(tokens, first, end));
    }
    statementStart = end + 1;
  }

  /** The body of a {@code DO} block or routine is SQL again, so its values are bound as such. */
  private void bindQuoted(Place place) {
    Token token = place.token();
    QuotedValues quoted = new QuotedValues(place, syntax);
    boolean dollars = token.kind == Kind.DOLLAR_STRING;
    boolean body = token.holdsValue() && isRoutineBody(place);
    if (body && dollars && !insideRoutine) {
      quoted.enclose(new SqlBinder(token.content, syntax, true).bind().text());
    } else if (body || (insideRoutine && dollars && token.holdsValue())) {
      throw LineFailure.at(
          token.line,
          "a value in this quoted code would be run as code. Put values directly in one $$ … $$"
              + " body, and hand them to \"execute\" with \"using\".");
    } else {
      quoted.bind();
    }
  }

  private boolean isRoutineBody(Place place) {
    Token keyword = tokens.after(statementStart - 1);
    return syntax.isPostgres()
        && place.token().isString()
        && (keyword.is("do") || (keyword.is("create") && followsAs(place)));
  }

  private boolean followsAs(Place place) {
    int before = tokens.previous(place.index());
    return (tokens.at(before).is("e") ? tokens.before(before) : tokens.at(before)).is("as");
  }
}
