package dev.rondo.templates;

import dev.rondo.templates.runtime.Attributed;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Export;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.values.Fragment;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The fragments that a template, macro or block has printed so far. */
final class Output {
  private static final int PLACE = 12;

  private final Budget budget;
  private final List<Fragment> fragments = new ArrayList<>();
  private long length;
  private long bytes;
  private boolean muted;

  Output(Budget budget) {
    this.budget = budget;
  }

  /** After {@code extends}, a template's own text is dropped. Gives the setting as it was. */
  boolean mute(boolean mute) {
    boolean before = muted;
    muted = mute;
    return before;
  }

  boolean isMuted() {
    return muted;
  }

  void write(Fragment fragment) {
    if (muted) {
      return;
    }
    length += fragment.text().length();
    Budget.checkLength(length);
    long cost = PLACE + cost(fragment);
    bytes += cost;
    budget.write(cost);
    fragments.add(fragment);
  }

  /** Prints a value. It is data, unless it remembers that the author wrote a part of it. */
  void print(Object value, int line) {
    if (value instanceof String || value instanceof Number) {
      write(new Fragment.Data(value, Printer.text(value), line));
      return;
    }
    switch (value) {
      case Text text -> text.fragments().forEach(fragment -> write(placed(fragment, line)));
      case Undefined undefined -> print(Text.from(undefined), line);
      case Deferred block -> print(block.value(), line);
      case Attributed object -> print(object.printed(), line);
      default -> {
        String text = Printer.text(value);
        List<String> gaps = new ArrayList<>();
        Object exported = new Export(reason -> gaps.add(gaps.isEmpty() ? reason : "")).of(value);
        if (exported instanceof List || exported instanceof Map) {
          Budget.store();
        }
        write(new Fragment.Data(exported, text, line));
        if (!gaps.isEmpty()) {
          write(new Fragment.Missing(gaps.getFirst(), line));
        }
      }
    }
  }

  List<Fragment> fragments() {
    return fragments;
  }

  Text toText(boolean markup) {
    budget.capture(bytes);
    return Text.captured(fragments, markup);
  }

  /** The text of the template itself is shared by all renders, and costs only its place. */
  private static long cost(Fragment fragment) {
    if (fragment instanceof Fragment.Authored) {
      return 0;
    }
    long cost = Budget.OBJECT + 2L * fragment.text().length();
    if (fragment instanceof Fragment.Data data && data.value() instanceof Passage passage) {
      return 2 * cost + (long) Budget.OBJECT * passage.content().fragments().size();
    }
    return fragment instanceof Fragment.Missing missing
        ? cost + missing.reason().length()
        : cost;
  }

  /** Gives a line to fragments that have none yet. */
  private static Fragment placed(Fragment fragment, int line) {
    return switch (fragment) {
      case Fragment.Data(Passage passage, String text, int at)
      when at == 0 -> {
        List<Fragment> content = new ArrayList<>(passage.content().fragments());
        content.replaceAll(part -> placed(part, line));
        yield new Fragment.Data(
            new Passage(passage.language(), new Rendered(List.copyOf(content))), text, line);
      }
      case Fragment.Data data
      when data.line() == 0 -> new Fragment.Data(data.value(), data.text(), line);
      case Fragment.Identifier name
      when name.line() == 0 -> new Fragment.Identifier(name.parts(), line);
      case Fragment.Missing missing
      when missing.line() == 0 -> new Fragment.Missing(missing.reason(), line);
      default -> fragment;
    };
  }
}
