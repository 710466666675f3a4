package dev.rondo.templates.runtime;

import dev.rondo.values.Fragment;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Cuts and insertions in a text that keep the origin of what remains. White space put into the
 * author's text is the author's; anything else that is put in is data.
 */
public final class Revision {
  private record Edit(int from, int to, String insertion) {}

  private final Object source;
  private final String plain;
  private final StringBuilder result = new StringBuilder();
  private final Deque<Edit> edits = new ArrayDeque<>();
  private int copied;

  public Revision(Object source) {
    this.source = source;
    this.plain = Printer.text(source);
  }

  /** The text before any edit. */
  public String plain() {
    return plain;
  }

  /** Edits come in order and do not overlap. */
  public void replace(int from, int to, String insertion) {
    if (from == to && insertion.isEmpty()) {
      return;
    }
    Budget.checkLength((long) result.length() + from - copied + insertion.length());
    result.append(plain, copied, from).append(insertion);
    copied = to;
    if (source instanceof Text) {
      Budget.memory(3 * Budget.OBJECT);
      edits.add(new Edit(from, to, insertion));
    }
  }

  public Object finish() {
    String revised = Budget.charged(result.append(plain, copied, plain.length()));
    if (!(source instanceof Text text)) {
      return revised;
    }
    Budget.items(text.fragments().size());
    Text kept = text.with(revise(text.fragments(), 0));
    return kept.plain().equals(revised) ? kept : Markup.like(text, revised);
  }

  /** Changes each part by itself, as a change of case does, where that gives the same text. */
  public static Object each(Object source, UnaryOperator<String> change) {
    String changed = Budget.charged(change.apply(Printer.text(source)));
    if (!(source instanceof Text text)) {
      return changed;
    }
    Text kept = text.with(each(text.fragments(), change));
    return kept.plain().equals(changed) ? kept : Markup.like(text, changed);
  }

  private static List<Fragment> each(List<Fragment> fragments, UnaryOperator<String> change) {
    List<Fragment> changed = new ArrayList<>();
    for (Fragment fragment : fragments) {
      Passage passage = transparentPassage(fragment);
      changed.add(
          passage == null
              ? retold(fragment, Budget.charged(change.apply(fragment.text())))
              : wrap(passage, each(passage.content().fragments(), change)));
    }
    return changed;
  }

  private List<Fragment> revise(List<Fragment> fragments, int offset) {
    List<Fragment> revised = new ArrayList<>();
    int start = offset;
    for (Fragment fragment : fragments) {
      int end = start + fragment.text().length();
      Passage passage = transparentPassage(fragment);
      if (start == end || !touches(end)) {
        revised.add(fragment);
      } else if (passage != null) {
        revised.add(wrap(passage, revise(passage.content().fragments(), start)));
      } else {
        revise(fragment, start, end, revised);
      }
      start = end;
    }
    return revised;
  }

  private void revise(Fragment fragment, int start, int end, List<Fragment> revised) {
    boolean oneValue = Text.isPlainData(fragment);
    StringBuilder kept = new StringBuilder();
    int at = start;
    while (touches(end)) {
      Edit edit = edits.remove();
      kept.append(plain, at, edit.from());
      at = Math.min(edit.to(), end);
      if (oneValue || edit.insertion().isBlank()) {
        kept.append(edit.insertion());
      } else {
        keep(fragment, kept, revised);
        revised.add(Text.data(edit.insertion()));
      }
      if (edit.to() > end) {
        edits.addFirst(new Edit(end, edit.to(), ""));
      }
    }
    keep(fragment, kept.append(plain, at, end), revised);
  }

  /** Whether the next edit starts before a position, or inserts right at it. */
  private boolean touches(int end) {
    Edit next = edits.peek();
    return next != null && (next.from() < end || next.to() == end);
  }

  /** A value that lost all its text is still a value: in SQL it must not simply vanish. */
  private static void keep(Fragment fragment, StringBuilder kept, List<Fragment> revised) {
    if (!kept.isEmpty() || Text.isPlainData(fragment)) {
      revised.add(retold(fragment, Budget.charged(kept)));
      kept.setLength(0);
    }
  }

  private static Fragment retold(Fragment fragment, String text) {
    return switch (fragment) {
      case Fragment same when same.text().equals(text) -> same;
      case Fragment.Authored authored -> {
        // Output counts the author's text as shared with the template, which this is not.
        Budget.keep(Budget.OBJECT + 2L * text.length());
        yield new Fragment.Authored(text);
      }
      case Fragment.Data data
      when data.value() instanceof Passage -> Markup.escapedFragment(text, data.line());
      case Fragment.Data data -> new Fragment.Data(text, text, data.line());
      default -> Text.data(text);
    };
  }

  /** The passage in a fragment, unless the fragment shows it escaped. */
  private static @Nullable Passage transparentPassage(Fragment fragment) {
    return fragment instanceof Fragment.Data data
            && data.value() instanceof Passage passage
            && !Markup.isEscaped(data, passage)
            && passage.content().text().equals(data.text())
        ? passage
        : null;
  }

  private static Fragment wrap(Passage passage, List<Fragment> fragments) {
    Rendered content = new Rendered(fragments);
    return new Fragment.Data(
        new Passage(passage.language(), content), Budget.charged(content.text()), 0);
  }
}
