package dev.rondo.reports;

import java.util.List;
import java.util.Map;

/**
 * A block in its place in a compiled report.
 *
 * @param branches the blocks inside it, by their key, if it is a container
 * @param repeats whether those blocks run once for each pass
 */
public record Step(
    String name,
    String type,
    Block block,
    List<Dependency> dependencies,
    Map<String, List<Step>> branches,
    boolean repeats) {
  public List<Step> children() {
    return branches.values().stream().flatMap(List::stream).toList();
  }
}
