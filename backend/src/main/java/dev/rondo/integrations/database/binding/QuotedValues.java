package dev.rondo.integrations.database.binding;

import dev.rondo.errors.LineFailure;
import dev.rondo.integrations.database.binding.Token.Kind;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Binds a quoted token. Its values become part of its text, and none can end it. */
final class QuotedValues {
  private static final Pattern DIGITS = Pattern.compile("\\p{XDigit}*");

  private final Place place;
  private final Token token;
  private final Syntax syntax;

  QuotedValues(Place place, Syntax syntax) {
    this.place = place;
    this.token = place.token();
    this.syntax = syntax;
  }

  void bind() {
    if (token.content.size() == 1 && token.holdsValue() && token.isString()) {
      Piece only = token.content.getFirst();
      if (only.value() == null) {
        bindNull();
        return;
      }
      if (place.needsName()) {
        throw BareValues.notAName(only.line());
      }
      if (only.value() instanceof List && place.bracket().isInList() && place.isWholeItem()) {
        throw LineFailure.at(
            only.line(), "quotes make one text of the whole list. Write in ({{ list }}).");
      }
    }
    enclose(token.content.stream().map(this::text).collect(Collectors.joining()));
  }

  /** Puts the quotes around the content. A dollar quote takes a tag that the content lacks. */
  void enclose(String content) {
    String quote = token.text.toString();
    while (token.kind == Kind.DOLLAR_STRING
        && (content + quote).indexOf(quote) < content.length()) {
      quote = "$v" + Long.toHexString(UUID.randomUUID().getLeastSignificantBits()) + "$";
    }
    token.replace(quote + content + quote);
  }

  private void bindNull() {
    Token touching = place.tokens().at(place.index() - 1);
    if (touching.kind == Kind.WORD && touching.text.length() == 1) {
      touching.drop();
    }
    if (BareValues.TIME_TYPES.contains(place.before().word())) {
      place.before().drop();
    }
    boolean spaced = place.isGlued(true);
    token.replace(spaced ? " null " : "null");
  }

  private String text(Piece piece) {
    if (piece.isAuthored()) {
      return piece.fragment().text();
    }
    Object value = piece.value();
    if (value == null) {
      throw LineFailure.at(
          piece.line(),
          "a value is null, so it cannot be part of a text or name. Give it a default, such as"
              + " {{ value or '' }}.");
    }
    Literals literals = new Literals(syntax, piece.line());
    String text = literals.text(value);
    if (token.kind == Kind.CODED_STRING && !DIGITS.matcher(text).matches()) {
      throw LineFailure.at(
          piece.line(), "a value inside x'…', b'…' or U&'…' may hold only hexadecimal digits.");
    }
    return token.kind == Kind.DOLLAR_STRING
        ? literals.sendable(text)
        : literals.escape(text, token.text.toString(), token.kind == Kind.ESCAPE_STRING);
  }
}
