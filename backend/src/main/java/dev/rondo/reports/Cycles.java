package dev.rondo.reports;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds blocks that wait for each other. A container counts twice: its start comes before the
 * blocks inside it, and its end after them.
 */
final class Cycles {
  private record Moment(Draft block, boolean end) {}

  private final Map<String, Draft> drafts;
  private final Set<Moment> cleared = new HashSet<>();
  private final Set<Moment> path = new LinkedHashSet<>();

  private Cycles(Map<String, Draft> drafts) {
    this.drafts = drafts;
  }

  /** The blocks of one cycle, each waiting for the next and the last for the first; or none. */
  static List<Draft> find(Map<String, Draft> drafts) {
    Cycles search = new Cycles(drafts);
    for (Draft draft : drafts.values()) {
      List<Draft> cycle = search.from(new Moment(draft, false));
      if (!cycle.isEmpty()) {
        return cycle;
      }
    }
    return List.of();
  }

  /** Whether one block cannot end before another has started. */
  static boolean endsAfter(Map<String, Draft> drafts, Draft block, Draft other) {
    Cycles search = new Cycles(drafts);
    search.from(endOf(block));
    return search.cleared.contains(new Moment(other, false));
  }

  private List<Draft> from(Moment moment) {
    if (cleared.contains(moment)) {
      return List.of();
    }
    if (!path.add(moment)) {
      return path.stream()
          .dropWhile(step -> !step.equals(moment))
          .map(Moment::block)
          .distinct()
          .toList();
    }
    for (Moment earlier : awaitedBy(moment)) {
      List<Draft> cycle = from(earlier);
      if (!cycle.isEmpty()) {
        return cycle;
      }
    }
    path.remove(moment);
    cleared.add(moment);
    return List.of();
  }

  private List<Moment> awaitedBy(Moment moment) {
    Draft block = moment.block();
    List<Moment> awaited = new ArrayList<>();
    if (moment.end()) {
      awaited.add(new Moment(block, false));
      block.children.forEach(child -> awaited.add(endOf(child)));
      return awaited;
    }
    block
        .dependencies
        .keySet()
        .forEach(name -> awaited.add(endOf(requireNonNull(drafts.get(name)))));
    if (block.parent != null) {
      awaited.add(new Moment(block.parent, false));
    }
    return awaited;
  }

  private static Moment endOf(Draft block) {
    return new Moment(block, !block.children.isEmpty());
  }
}
