package dev.rondo.templates.runtime;

import dev.rondo.values.Fragment;
import dev.rondo.values.Passage;
import dev.rondo.values.Table;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Text that remembers who supplied each part. A plain String is all data, so whatever turns a Text
 * into a String errs on the safe side.
 *
 * <p>Fragments that were not printed yet are at line 0.
 */
public final class Text {
  private final List<Fragment> fragments;
  private final String plain;
  private final boolean markup;
  private final boolean captured;
  private final Fragment.@Nullable Missing gap;

  private Text(List<Fragment> fragments, String plain, boolean markup, boolean captured) {
    Budget.memory(2 * Budget.OBJECT);
    this.fragments = fragments;
    this.plain = plain;
    this.markup = markup;
    this.captured = captured;
    this.gap = firstGap(fragments);
  }

  public static Text of(List<Fragment> fragments) {
    return new Text(fragments, join(fragments), false, false);
  }

  /** What a macro or a block of the template printed. */
  public static Text captured(List<Fragment> fragments, boolean markup) {
    return new Text(fragments, join(fragments), markup, true);
  }

  public static Text authored(String text) {
    return of(List.of(new Fragment.Authored(text)));
  }

  public static Text of(Passage passage) {
    return of(List.of(new Fragment.Data(passage, passage.content().text(), 0)));
  }

  /** Any value as it would print. */
  public static Text from(Object value) {
    return switch (Deferred.resolve(value)) {
      case Text text -> text;
      case Undefined undefined ->
        of(
            undefined.isIntended()
                ? List.of()
                : List.of(new Fragment.Missing(undefined.reason(), 0)));
      case Object typed
      when keepsItsType(typed) -> of(List.of(new Fragment.Data(typed, Printer.text(typed), 0)));
      case Object other -> of(List.of(data(Printer.text(other))));
    };
  }

  public static Fragment data(String text) {
    return new Fragment.Data(text, text, 0);
  }

  /**
   * Joins values as text. Data that meets data becomes one value, so {@code a ~ b} is bound once.
   */
  public static Object concatenate(List<Object> parts) {
    if (parts.stream().map(Deferred::resolve).noneMatch(Text::isMoreThanData)) {
      return joinPlainly(parts, Printer::text);
    }
    List<Fragment> fragments = new ArrayList<>();
    List<Fragment> meeting = new ArrayList<>();
    for (Object part : parts) {
      List<Fragment> own = from(part).fragments;
      Budget.items(own.size());
      for (int i = 0; i < own.size(); i++) {
        boolean isData = isPlainData(own.get(i));
        if (i > 0 || !isData) {
          merge(meeting, fragments);
        }
        (isData ? meeting : fragments).add(own.get(i));
      }
    }
    merge(meeting, fragments);
    return of(fragments);
  }

  /** Makes a text that was derived from a value remember that the value was undefined. */
  public static Object inheritGap(Object result, Object source) {
    if (!(source instanceof Text || source instanceof Undefined) || !Values.isText(result)) {
      return result;
    }
    Fragment.Missing gap = from(source).gap;
    if (gap == null) {
      return result;
    }
    Text text = from(result);
    if (text.gap != null) {
      return text;
    }
    List<Fragment> fragments = new ArrayList<>(text.plain.isEmpty() ? List.of() : text.fragments);
    fragments.add(gap);
    return new Text(fragments, text.plain, text.markup, text.captured);
  }

  /** Whether the value has a part that is not plain data, such as a macro's text or a name. */
  public static boolean hasStructure(Object value) {
    return Deferred.resolve(value) instanceof Text text
        && !text.fragments.stream()
            .allMatch(part -> isPlainData(part) || part instanceof Fragment.Missing);
  }

  public static boolean isMarkup(Object value) {
    return value instanceof Text text && text.markup;
  }

  /** Whether it is Jinja's {@code Markup}, which escaping leaves alone. */
  public boolean isMarkup() {
    return markup;
  }

  public Text withMarkup(boolean isMarkup) {
    return new Text(fragments, plain, isMarkup, captured);
  }

  /** The same kind of text with other fragments. */
  public Text with(List<Fragment> others) {
    return new Text(others, join(others), markup, captured);
  }

  public boolean isCaptured() {
    return captured;
  }

  public List<Fragment> fragments() {
    return fragments;
  }

  public String plain() {
    return plain;
  }

  /** The first undefined value that went into it. */
  public Fragment.@Nullable Missing gap() {
    return gap;
  }

  /** The passage that it consists of, if it is just that. */
  public @Nullable Passage passage() {
    return fragments.size() == 1
            && fragments.getFirst() instanceof Fragment.Data data
            && data.value() instanceof Passage passage
            && passage.content().text().equals(plain)
        ? passage
        : null;
  }

  /** Whether a destination gets the value itself even where the template took its text. */
  static boolean keepsItsType(Object value) {
    return value instanceof Number
        || value instanceof Boolean
        || value instanceof Temporal
        || value instanceof Table;
  }

  static boolean isPlainData(Fragment fragment) {
    return fragment instanceof Fragment.Data data
        && !(data.value() instanceof Passage)
        && !(data.value() instanceof Table);
  }

  private static boolean isMoreThanData(Object value) {
    return switch (value) {
      case Text text -> !text.fragments.stream().allMatch(Text::isPlainData);
      case Undefined undefined -> !undefined.isIntended();
      default -> value instanceof Table;
    };
  }

  /** Moves data that met to the fragments, as one value. */
  private static void merge(List<Fragment> meeting, List<Fragment> fragments) {
    if (!meeting.isEmpty()) {
      fragments.add(meeting.size() == 1 ? meeting.getFirst() : merged(meeting));
      meeting.clear();
    }
  }

  /** It counts as printed if any part was. */
  private static Fragment merged(List<Fragment> data) {
    String text = join(data);
    int line =
        data.stream().mapToInt(part -> ((Fragment.Data) part).line()).max().orElse(0);
    return new Fragment.Data(text, text, line);
  }

  private static String join(List<Fragment> fragments) {
    return fragments.size() == 1
        ? fragments.getFirst().text()
        : joinPlainly(fragments, Fragment::text);
  }

  private static <T> String joinPlainly(List<T> parts, Function<T, String> textOf) {
    StringBuilder joined = new StringBuilder();
    for (T part : parts) {
      String text = textOf.apply(part);
      Budget.checkLength((long) joined.length() + text.length());
      joined.append(text);
    }
    return Budget.charged(joined);
  }

  private static Fragment.@Nullable Missing firstGap(List<Fragment> fragments) {
    for (Fragment fragment : fragments) {
      if (fragment instanceof Fragment.Missing missing) {
        return missing;
      }
      if (fragment instanceof Fragment.Data data && data.value() instanceof Passage passage) {
        Fragment.Missing inner = firstGap(passage.content().fragments());
        if (inner != null) {
          return inner;
        }
      }
    }
    return null;
  }
}
