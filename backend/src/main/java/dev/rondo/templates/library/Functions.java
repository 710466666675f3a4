package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Markup;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Range;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Values;
import dev.rondo.values.Language;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The names that every template has, unless a variable hides them. */
public final class Functions {
  private static final List<String> FILLER = List.of(
      "lorem",
      "ipsum",
      "dolor",
      "sit",
      "amet",
      "consectetur",
      "adipiscing",
      "elit",
      "sed",
      "do",
      "eiusmod",
      "tempor",
      "incididunt",
      "ut",
      "labore",
      "et",
      "dolore",
      "magna",
      "aliqua");
  private static final Library<None> ALL = new Library<>();

  static {
    ALL.define("range(...)", (none, given) -> range(given.all()))
        .define("dict(...)", (none, given) -> dict(given))
        .define("namespace(...)", (none, given) -> new Namespace(dict(given)))
        .define("cycler(...)", (none, given) -> new Cycler(given.all()))
        .define("joiner(sep)", (none, given) -> joiner(given.get(0, Text.authored(", "))))
        .define("lipsum(n, html, min, max)", (none, given) -> filler(given));
    Times.defineFunctions(ALL);
  }

  private Functions() {}

  public static @Nullable Invocable find(String name) {
    return ALL.method(NONE, name);
  }

  public static Set<String> names() {
    return ALL.names();
  }

  private static Dict dict(Parameters given) {
    return DictMethods.fill(
        new Dict(), given.arguments().positional(), given.arguments().named());
  }

  private static Object range(List<Object> given) {
    if (given.isEmpty() || given.size() > 3) {
      throw badInput("write range(stop), range(start, stop) or range(start, stop, step).");
    }
    long[] bounds = {0, 0, 1};
    for (int i = 0; i < given.size(); i++) {
      if (given.get(i) instanceof BigInteger) {
        throw tooLarge("the bounds of a range must fit in 64 bits.");
      }
      bounds[given.size() == 1 ? 1 : i] = Values.whole(given.get(i), "the bound of a range");
    }
    return Sequence.of(Sequence.Kind.RANGE, new Range(bounds[0], bounds[1], bounds[2]));
  }

  private static Object joiner(Object separator) {
    AtomicBoolean used = new AtomicBoolean();
    Builtin<None> joiner = new Builtin<>(
        "joiner",
        List.of(),
        false,
        (none, given) -> used.getAndSet(true) ? separator : Text.of(List.of()));
    return joiner.boundTo(NONE);
  }

  private static Object filler(Parameters given) {
    boolean html = given.flag(1, true);
    long fewest = Math.max(1, given.whole(2, 20));
    List<Object> paragraphs = new ArrayList<>();
    for (long remaining = given.whole(0, 5); remaining > 0; remaining--) {
      long count = Math.min(Budget.MAX_TEXT, Math.max(fewest, (fewest + given.whole(3, 100)) / 2));
      Budget.text(count * "consectetur ".length());
      String words = IntStream.range(0, (int) count)
          .mapToObj(i -> FILLER.get(i % FILLER.size()))
          .collect(Collectors.joining(" "));
      String paragraph = LetterCase.capitalize(words) + ".";
      paragraphs.add(html ? "<p>" + paragraph + "</p>" : paragraph);
    }
    Object text = TextEdits.join(paragraphs, html ? "\n" : "\n\n", false);
    return html ? Markup.trust(text, Language.MARKUP) : text;
  }
}
