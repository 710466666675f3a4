package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Printer;
import java.util.List;

/** Python's {@code '{:,.2f}'.format(value)}. A field reaches only what an expression could. */
final class BraceFormat {
  private static final int MAX_INDEX_DIGITS = 9;

  private final Arguments arguments;
  private int automatic;
  private boolean numbered;

  private BraceFormat(Arguments arguments) {
    this.arguments = arguments;
  }

  static Object apply(Object pattern, Arguments arguments) {
    return new BraceFormat(arguments).expand(pattern, true);
  }

  private Object expand(Object source, boolean outermost) {
    String pattern = Printer.text(source);
    Formatted result = new Formatted(source);
    int at = 0;
    while (at < pattern.length()) {
      int brace = Characters.skip(pattern, at, c -> c != '{' && c != '}');
      result.literal(pattern, at, brace);
      if (pattern.startsWith("{{", brace) || pattern.startsWith("}}", brace)) {
        result.literal(pattern, brace, brace + 1);
        at = brace + 2;
      } else if (brace < pattern.length()) {
        int end = fieldEnd(pattern, brace, outermost ? 2 : 1);
        field(pattern.substring(brace + 1, end), result);
        at = end + 1;
      } else {
        at = brace;
      }
    }
    return result.finish();
  }

  private static int fieldEnd(String pattern, int start, int maxDepth) {
    int depth = 0;
    for (int at = start; at < pattern.length() && depth >= 0 && depth <= maxDepth; at++) {
      depth += pattern.charAt(at) == '{' ? 1 : pattern.charAt(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    throw badInput(
        "the braces in the format %s do not match. Write {{ or }} for a brace.",
        Printer.brief(pattern));
  }

  private void field(String field, Formatted result) {
    int pathEnd = Characters.skip(field, 0, c -> c != '!' && c != ':');
    int colon = Characters.skip(field, pathEnd, c -> c != ':');
    Object value = Deferred.resolve(lookUp(field.substring(0, pathEnd)));
    String conversion = field.substring(pathEnd, colon);
    if (!List.of("", "!s", "!r", "!a").contains(conversion)) {
      throw badInput("%s is not a conversion. Write !s, !r or !a.", Printer.brief(conversion));
    }
    Object shown = conversion.isEmpty() ? value : Formatted.convert(value, conversion.charAt(1));
    String specification = field.substring(Math.min(colon + 1, field.length()));
    if (specification.contains("{")) {
      specification = Printer.text(expand(specification, false));
    }
    result.field(result.escapeIfNeeded(Layout.format(shown, specification), shown), value);
  }

  private Object lookUp(String path) {
    int at = Characters.skip(path, 0, c -> c != '.' && c != '[');
    Object value = argument(path.substring(0, at));
    while (at < path.length()) {
      boolean subscript = path.charAt(at) == '[';
      int end = Characters.skip(path, at + 1, c -> subscript ? c != ']' : c != '.' && c != '[');
      Object key = key(path.substring(at + 1, end));
      Object member = Members.item(value, key);
      if (member == null) {
        throw Members.missing(() -> "", value, key).failure();
      }
      value = member;
      at = subscript ? end + 1 : end;
    }
    return value;
  }

  private Object argument(String name) {
    Object key = name.isEmpty() ? (Object) (long) automatic++ : key(name);
    numbered |= !name.isEmpty() && key instanceof Long;
    if (numbered && automatic > 0) {
      throw badInput("a format cannot mix {} with numbered places like {0}.");
    }
    Object value = key instanceof Long index
        ? (index < arguments.positional().size()
            ? arguments.positional().get(index.intValue())
            : null)
        : arguments.named().get(name);
    if (value == null) {
      throw badInput("format was given no value for the place %s.", Printer.brief(key));
    }
    return value;
  }

  /** Digits are an index, and anything else is a name. */
  static Object key(String word) {
    boolean index = !word.isEmpty()
        && word.length() <= MAX_INDEX_DIGITS
        && word.chars().allMatch(Character::isDigit);
    return index ? (Object) Long.valueOf(word) : word;
  }
}
