package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Revision;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import dev.rondo.values.Table;
import java.util.function.IntPredicate;

/** Filters that take any value as its text. */
final class TextFilters {
  private TextFilters() {}

  static void define(Library<Object> filters) {
    filters
        .define(
            "string()",
            (value, given) -> Values.isText(value) ? value : Budget.charged(Printer.text(value)))
        .define("upper()", (value, given) -> Revision.each(value, LetterCase::upper))
        .define("lower()", (value, given) -> Revision.each(value, LetterCase::lower))
        .define("capitalize()", (value, given) -> Revision.each(value, LetterCase::capitalize))
        .define(
            "title()",
            (value, given) -> Revision.each(withoutMarkup(value), LetterCase::titleWords))
        .define("trim(chars)", (value, given) -> TextEdits.strip(value, given, true, true))
        .define("center(width)", (value, given) -> TextEdits.center(value, given.whole(0, 80), " "))
        .define("indent(width, first, blank)", TextFilters::indent)
        .define("replace(old, new, count)", TextFilters::replace)
        .define("format(...)", TextFilters::format)
        .define("truncate(length, killwords, end, leeway)", TextFilters::truncate)
        .define("wordcount()", (value, given) -> wordCount(Printer.text(value)))
        .define(
            "wordwrap(width, break_long_words, wrapstring, break_on_hyphens)",
            (value, given) -> new WordWrap(
                    given.whole(0, 79), given.flag(1, true), given.flag(3, true))
                .apply(text(value, "wordwrap"), given.text(2, "\n")))
        .define("pprint()", (value, given) -> PrettyPrinter.text(value));
  }

  private static Object withoutMarkup(Object value) {
    return value instanceof Text text ? text.withMarkup(false) : value;
  }

  private static String text(Object value, String filter) {
    if (!Values.isText(Undefined.refuse(value)) && !(value instanceof Table)) {
      throw badInput("%s takes text, not %s. Add | string before it.", filter, Values.kind(value));
    }
    return Printer.text(value);
  }

  private static Object indent(Object value, Parameters given) {
    String plain = text(value, "indent");
    String indentation =
        Values.isText(given.get(0, 4L)) ? given.text(0) : Characters.repeat(" ", given.whole(0, 4));
    return TextEdits.indent(
        value instanceof Text ? value : plain,
        indentation,
        given.flag(1, false),
        given.flag(2, false));
  }

  private static Object replace(Object value, Parameters given) {
    Object old = given.get(0);
    Object replacement = given.get(1);
    boolean markup = given.arguments().autoescape()
        && (Text.isMarkup(value) || Text.isMarkup(old) || Text.isMarkup(replacement));
    return TextEdits.replace(
        markup ? Markup.escape(value) : withoutMarkup(value),
        Printer.text(old),
        Printer.text(markup ? Markup.escape(replacement) : replacement),
        given.whole(2, -1));
  }

  private static Object format(Object value, Parameters given) {
    Arguments arguments = given.arguments();
    if (!arguments.named().isEmpty() && !arguments.positional().isEmpty()) {
      throw badInput("format takes its values either in order or by name, not both.");
    }
    return PercentFormat.apply(
        value instanceof Text ? value : Printer.text(value),
        arguments.named().isEmpty()
            ? Sequence.of(Sequence.Kind.TUPLE, arguments.positional())
            : Dict.of(arguments.named()));
  }

  private static Object truncate(Object value, Parameters given) {
    long length = Math.min(given.whole(0, 255), Integer.MAX_VALUE);
    String end = given.text(2, "...");
    long leeway = Math.min(given.whole(3, 5), Integer.MAX_VALUE);
    if (length < Characters.count(end) || leeway < 0) {
      throw badInput(
          "truncate needs a length of at least %d, and a leeway that is not negative.",
          Characters.count(end));
    }
    if (Values.length(value) <= length + leeway) {
      return value;
    }
    String kept = Characters.head(text(value, "truncate"), length - Characters.count(end));
    int space = given.flag(1, false) ? -1 : kept.lastIndexOf(' ');
    return Operator.ADD.apply(
        Markup.like(value, space < 0 ? kept : kept.substring(0, space)), given.get(2, end));
  }

  private static long wordCount(String text) {
    IntPredicate word = Characters::isWord;
    long count = 0;
    for (int at = Characters.skip(text, 0, word.negate()); at < text.length(); count++) {
      at = Characters.skip(text, Characters.skip(text, at, word), word.negate());
    }
    return count;
  }
}
