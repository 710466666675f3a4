package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;

/** Python's {@code '%.2f' % value}. */
final class PercentFormat {
  private final String pattern;
  private final Object operand;
  private final Iterator<Object> values;
  private final Formatted result;
  private int at;

  private PercentFormat(Object pattern, Object operand) {
    this.pattern = Printer.text(pattern);
    this.operand = operand;
    this.values = (operand instanceof Sequence tuple && tuple.isTuple() ? tuple : List.of(operand))
        .iterator();
    this.result = new Formatted(pattern);
  }

  static Object apply(Object pattern, Object operand) {
    return new PercentFormat(pattern, operand).run();
  }

  private Object run() {
    for (int percent = pattern.indexOf('%'); percent >= 0; percent = pattern.indexOf('%', at)) {
      result.literal(pattern, at, percent);
      at = percent + 1;
      if (accept('%')) {
        result.literal(pattern, percent, percent + 1);
      } else {
        field();
      }
    }
    result.literal(pattern, at, pattern.length());
    boolean mayGoUnused = operand instanceof Dict
        || operand instanceof Undefined
        || (operand instanceof Sequence list && !list.isTuple());
    if (values.hasNext() && !mayGoUnused) {
      throw badInput(
          "the format %s has fewer places than there are values.", Printer.brief(pattern));
    }
    return result.finish();
  }

  private void field() {
    Object named = accept('(') ? named() : null;
    String flags = take(c -> "-+ #0".indexOf(c) >= 0);
    long width = count();
    int precision = accept('.') ? (int) Math.max(0, count()) : -1;
    if (at < pattern.length() && "hlL".indexOf(pattern.charAt(at)) >= 0) {
      at++;
    }
    char type = at < pattern.length() ? pattern.charAt(at++) : ' ';
    if ("sracdiuoxXeEfFgG".indexOf(type) < 0) {
      throw badInput(
          "the format %s has a %% that starts no place. Write %%%% for a percent sign.",
          Printer.brief(pattern));
    }
    Object value = Deferred.resolve(named == null ? next() : named);
    boolean left = flags.contains("-") || width < 0;
    boolean zeros = flags.contains("0") && !left && "srac".indexOf(type) < 0;
    Layout layout = new Layout(
        zeros ? "0" : " ",
        left ? '<' : zeros ? '=' : '>',
        flags.contains("+") ? "+" : flags.contains(" ") ? " " : "",
        flags.contains("#"),
        (int) Math.abs(width),
        "",
        type == 'c' ? -1 : precision,
        type);
    result.field(lay(layout, value), value);
  }

  private String lay(Layout layout, Object value) {
    char type = layout.type();
    if ("sra".indexOf(type) >= 0
        || (type == 'c' && Values.isText(value) && Values.length(value) == 1)) {
      return layout.text(
          result.escapeIfNeeded(Formatted.convert(value, type == 'c' ? 's' : type), value));
    }
    if (!("coxX".indexOf(type) >= 0 ? Values.isWhole(value) : Values.isNumber(value))) {
      Undefined.refuse(value);
      throw badInput(
          "%%%s does not fit %s.%s",
          type, Values.kind(value), Comparison.conversionHint(value, 0L));
    }
    return "eEfFgG".indexOf(type) >= 0 ? layout.real(value) : layout.whole(Arithmetic.big(value));
  }

  private Object named() {
    String key = take(c -> c != ')');
    if (!accept(')') || !(Undefined.refuse(operand) instanceof Dict dict)) {
      throw badInput("a place like %%(name)s needs a dict of values.");
    }
    return dict.at(key);
  }

  private long count() {
    if (accept('*')) {
      long count = Values.whole(next(), "the value for *");
      Budget.checkLength(Math.abs(Math.max(count, -Long.MAX_VALUE)));
      return count;
    }
    String digits = take(c -> c >= '0' && c <= '9');
    return digits.isEmpty() ? 0 : Layout.count(digits);
  }

  private Object next() {
    if (!values.hasNext()) {
      throw badInput(
          "the format %s has more places than there are values.", Printer.brief(pattern));
    }
    return values.next();
  }

  private String take(IntPredicate kind) {
    int start = at;
    at = Characters.skip(pattern, at, kind);
    return pattern.substring(start, at);
  }

  private boolean accept(char wanted) {
    boolean found = at < pattern.length() && pattern.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }
}
