package dev.rondo.skills;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Patch;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What changed between two texts, line by line. */
final class LineDiff {
  enum Change {
    SAME,
    REMOVED,
    ADDED
  }

  record Line(Change change, String text) {}

  private final List<String> before;
  private final Patch<String> patch;

  LineDiff(String before, String after) {
    this.before = before.lines().toList();
    patch = DiffUtils.diff(this.before, after.lines().toList());
  }

  /** Every line of both texts, in order. */
  List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    int position = 0;
    for (AbstractDelta<String> delta : patch.getDeltas()) {
      add(lines, Change.SAME, before.subList(position, delta.getSource().getPosition()));
      add(lines, Change.REMOVED, delta.getSource().getLines());
      add(lines, Change.ADDED, delta.getTarget().getLines());
      position = delta.getSource().getPosition() + delta.getSource().size();
    }
    add(lines, Change.SAME, before.subList(position, before.size()));
    return lines;
  }

  /** The changes with a little context, as {@code diff -u} shows them. */
  String unified() {
    return UnifiedDiffUtils.generateUnifiedDiff("", "", before, patch, 2).stream()
        .skip(2)
        .collect(Collectors.joining("\n"));
  }

  private static void add(List<Line> lines, Change change, List<String> texts) {
    texts.forEach(text -> lines.add(new Line(change, text)));
  }
}
