package dev.rondo.templates.runtime;

import dev.rondo.values.Fragment;
import dev.rondo.values.Passage;
import dev.rondo.values.Table;
import java.util.ArrayList;
import java.util.List;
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
      case Table table -> of(List.of(new Fragment.Data(table, Printer.text(table), 0)));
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
    List<Fragment> fragments = new ArrayList<>();
    StringBuilder data = new StringBuilder();
    for (Object part : parts) {
      Object value = Deferred.resolve(part);
      if (value instanceof Text || value instanceof Undefined || value instanceof Table) {
        List<Fragment> own = from(value).fragments;
        Budget.items(own.size());
        for (int i = 0; i < own.size(); i++) {
          Fragment fragment = own.get(i);
          boolean meetsData = (i == 0 && !data.isEmpty()) || own.size() == 1;
          if (meetsData && isPlainData(fragment)) {
            append(data, fragment.text());
          } else {
            flush(data, fragments);
            fragments.add(fragment);
          }
        }
      } else {
        append(data, Printer.text(value));
      }
    }
    if (fragments.isEmpty()) {
      return Budget.charged(data);
    }
    flush(data, fragments);
    return of(fragments);
  }

  /** Makes a text that was derived from a value remember that the value was undefined. */
  public static Object inheritGap(Object result, Object source) {
    Fragment.Missing gap = switch (source) {
      case Text text -> text.gap;
      case Undefined undefined -> Values.isText(result) ? from(undefined).gap : null;
      default -> null;
    };
    if (gap == null || !Values.isText(result)) {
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

  static boolean isPlainData(Fragment fragment) {
    return fragment instanceof Fragment.Data data
        && !(data.value() instanceof Passage)
        && !(data.value() instanceof Table);
  }

  private static void append(StringBuilder data, String text) {
    Budget.checkLength((long) data.length() + text.length());
    data.append(text);
  }

  private static void flush(StringBuilder data, List<Fragment> fragments) {
    if (!data.isEmpty()) {
      fragments.add(data(Budget.charged(data)));
      data.setLength(0);
    }
  }

  private static String join(List<Fragment> fragments) {
    if (fragments.size() == 1) {
      return fragments.getFirst().text();
    }
    long length = 0;
    for (Fragment fragment : fragments) {
      length += fragment.text().length();
    }
    Budget.text(length);
    StringBuilder text = new StringBuilder((int) length);
    fragments.forEach(fragment -> text.append(fragment.text()));
    return text.toString();
  }

  private static Fragment.@Nullable Missing firstGap(List<Fragment> fragments) {
    for (Fragment fragment : fragments) {
      Fragment.Missing gap = switch (fragment) {
        case Fragment.Missing missing -> missing;
        case Fragment.Data data
        when data.value() instanceof Passage passage ->
          firstGap(passage.content().fragments());
        default -> null;
      };
      if (gap != null) {
        return gap;
      }
    }
    return null;
  }
}
