package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Characters;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Revision;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The methods of Python's strings. */
final class TextMethods {
  private static final Library<Object> METHODS = new Library<>();

  static {
    METHODS
        .define("upper()", (text, given) -> Revision.each(text, LetterCase::upper))
        .define("lower()", (text, given) -> Revision.each(text, LetterCase::lower))
        .define(
            "casefold()",
            (text, given) -> Revision.each(
                text, part -> LetterCase.lower(LetterCase.upper(part)).replace('ς', 'σ')))
        .define("capitalize()", (text, given) -> Revision.each(text, LetterCase::capitalize))
        .define("title()", (text, given) -> Revision.each(text, LetterCase::title))
        .define("swapcase()", (text, given) -> Revision.each(text, LetterCase::swap))
        .define("strip(chars)", (text, given) -> TextEdits.strip(text, given, true, true))
        .define("lstrip(chars)", (text, given) -> TextEdits.strip(text, given, true, false))
        .define("rstrip(chars)", (text, given) -> TextEdits.strip(text, given, false, true))
        .define(
            "removeprefix(prefix)",
            (text, given) -> TextEdits.cut(
                text, plain(text).startsWith(given.text(0)) ? given.text(0).length() : 0, 0))
        .define(
            "removesuffix(suffix)",
            (text, given) -> TextEdits.cut(
                text, 0, plain(text).endsWith(given.text(0)) ? given.text(0).length() : 0))
        .define(
            "replace(old, new, count)",
            (text, given) -> TextEdits.replace(
                text,
                given.text(0),
                Text.isMarkup(text) ? Markup.escape(given.get(1)).plain() : given.text(1),
                given.whole(2, -1)))
        .define(
            "center(width, fillchar)",
            (text, given) -> TextEdits.center(text, given.whole(0), filler(given)))
        .define(
            "ljust(width, fillchar)",
            (text, given) ->
                TextEdits.pad(text, 0, given.whole(0) - Values.length(text), filler(given)))
        .define(
            "rjust(width, fillchar)",
            (text, given) ->
                TextEdits.pad(text, given.whole(0) - Values.length(text), 0, filler(given)))
        .define("zfill(width)", TextMethods::zfill)
        .define("format(...)", (text, given) -> BraceFormat.apply(text, given.arguments()))
        .define("join(iterable)", TextMethods::join)
        .define(
            "split(sep, maxsplit)",
            (text, given) ->
                pieces(text, Splitting.split(plain(text), separator(given), given.whole(1, -1))))
        .define(
            "rsplit(sep, maxsplit)",
            (text, given) -> pieces(
                text, Splitting.splitFromEnd(plain(text), separator(given), given.whole(1, -1))))
        .define(
            "splitlines(keepends)",
            (text, given) -> pieces(text, Splitting.lines(plain(text), given.flag(0, false))))
        .define("partition(sep)", (text, given) -> partition(text, given, true))
        .define("rpartition(sep)", (text, given) -> partition(text, given, false))
        .define(
            "startswith(prefix, start, end)",
            (text, given) -> hasAffix(text, given, String::startsWith))
        .define(
            "endswith(suffix, start, end)",
            (text, given) -> hasAffix(text, given, String::endsWith))
        .define("find(sub, start, end)", (text, given) -> search(text, given, true))
        .define("rfind(sub, start, end)", (text, given) -> search(text, given, false))
        .define("index(sub, start, end)", (text, given) -> found(search(text, given, true), given))
        .define(
            "rindex(sub, start, end)", (text, given) -> found(search(text, given, false), given))
        .define("count(sub, start, end)", TextMethods::count)
        .define("islower()", (text, given) -> LetterCase.isLower(plain(text)))
        .define("isupper()", (text, given) -> LetterCase.isUpper(plain(text)))
        .define("istitle()", (text, given) -> LetterCase.isTitle(plain(text)))
        .define("isascii()", (text, given) -> plain(text).chars().allMatch(c -> c < 128))
        .define("isalpha()", (text, given) -> consistsOf(text, Character::isLetter))
        .define("isalnum()", (text, given) -> consistsOf(text, Characters::isAlphanumeric))
        .define("isdecimal()", (text, given) -> consistsOf(text, Character::isDigit))
        .define(
            "isdigit()",
            (text, given) -> consistsOf(
                text, c -> Character.isDigit(c) || "⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉".indexOf(c) >= 0))
        .define(
            "isnumeric()",
            (text, given) ->
                consistsOf(text, c -> Characters.isAlphanumeric(c) && !Character.isLetter(c)))
        .define("isspace()", (text, given) -> consistsOf(text, Characters::isSpace));
  }

  private TextMethods() {}

  static @Nullable Invocable find(Object text, String name) {
    return METHODS.method(text, name);
  }

  private static String plain(Object text) {
    return Printer.text(text);
  }

  private static boolean consistsOf(Object text, IntPredicate kind) {
    return Values.isTrue(text) && plain(text).codePoints().allMatch(kind);
  }

  private static String filler(Parameters given) {
    String filler = given.text(1, " ");
    if (Characters.count(filler) != 1) {
      throw badInput("%s must be one character.", given.describe(1));
    }
    return filler;
  }

  /** Null stands for any white space. */
  private static @Nullable String separator(Parameters given) {
    if (given.has(0) && given.text(0).isEmpty()) {
      throw badInput("the separator cannot be empty. For single characters use | list.");
    }
    return given.has(0) ? given.text(0) : null;
  }

  private static Object zfill(Object text, Parameters given) {
    Revision revision = new Revision(text);
    int sign = revision.plain().startsWith("-") || revision.plain().startsWith("+") ? 1 : 0;
    revision.replace(sign, sign, Characters.repeat("0", given.whole(0) - Values.length(text)));
    return revision.finish();
  }

  private static Object join(Object separator, Parameters given) {
    List<Object> items = Values.items(given.get(0));
    for (Object item : items) {
      if (!Text.isMarkup(separator) && !Values.isText(Undefined.refuse(Deferred.resolve(item)))) {
        throw badInput(
            "the join method takes only text, not %s. Use the filter: items | join(', ').",
            Values.kind(item));
      }
    }
    return TextEdits.join(items, separator, Text.isMarkup(separator));
  }

  private static Object pieces(Object text, List<String> pieces) {
    List<Object> items = new ArrayList<>();
    pieces.forEach(piece -> items.add(Text.inheritGap(Markup.like(text, piece), text)));
    return Sequence.list(items);
  }

  private static Object partition(Object text, Parameters given, boolean first) {
    String mark = given.text(0);
    List<String> halves = first
        ? Splitting.split(plain(text), separator(given), 1)
        : Splitting.splitFromEnd(plain(text), separator(given), 1);
    List<String> parts = halves.size() == 2
        ? List.of(halves.get(0), mark, halves.get(1))
        : first ? List.of(plain(text), "", "") : List.of("", "", plain(text));
    return Sequence.of(Sequence.Kind.TUPLE, Values.items(pieces(text, parts)));
  }

  /** The part between the arguments {@code start} and {@code end}; null if it lies outside. */
  private static @Nullable String window(Object text, Parameters given) {
    if (!given.has(1) && !given.has(2)) {
      return plain(text);
    }
    long start = start(text, given);
    long end = Values.length(Members.slice(text, NONE, given.get(2, NONE), NONE));
    return start > end ? null : plain(Members.slice(text, start, end, NONE));
  }

  private static long start(Object text, Parameters given) {
    long start = given.whole(1, 0);
    return start < 0 ? Math.max(0, start + Values.length(text)) : start;
  }

  private static boolean hasAffix(Object text, Parameters given, BiPredicate<String, String> test) {
    String window = window(text, given);
    List<Object> affixes =
        given.get(0) instanceof Sequence several ? several : List.of(given.text(0));
    return window != null
        && affixes.stream().anyMatch(affix -> {
          Budget.work(plain(affix).length());
          return test.test(window, plain(affix));
        });
  }

  private static long search(Object text, Parameters given, boolean first) {
    String needle = given.text(0);
    String window = window(text, given);
    if (window == null) {
      return -1;
    }
    int at = first
        ? Characters.find(window, needle, 0)
        : Characters.findLast(window, needle, window.length());
    return at < 0 ? -1 : start(text, given) + window.codePointCount(0, at);
  }

  private static long found(long position, Parameters given) {
    if (position < 0) {
      throw badInput(
          "%s is not in the text. Use find, which gives -1.", Printer.brief(given.get(0)));
    }
    return position;
  }

  private static long count(Object text, Parameters given) {
    String needle = given.text(0);
    String window = window(text, given);
    if (window == null || needle.isEmpty()) {
      return window == null ? 0 : Characters.count(window) + 1L;
    }
    long count = 0;
    for (int at = Characters.find(window, needle, 0);
        at >= 0;
        at = Characters.find(window, needle, at + needle.length())) {
      count++;
    }
    return count;
  }
}
