package dev.rondo.reports;

import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.access.Reach;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A block in its place in a compiled report.
 *
 * @param branches the blocks inside it, by their key, if it is a container
 * @param repeats whether those blocks run once for each pass
 * @param composed whether another block uses only its statement
 */
public record Step(
    String name,
    String type,
    Block block,
    List<Dependency> dependencies,
    Map<String, List<Step>> branches,
    boolean repeats,
    boolean composed,
    boolean openToAgents,
    @Nullable String integration) {
  void requireWithin(Reach reach) {
    if (!openToAgents) {
      throw forbidden(
          "%s: a report that an agent writes or runs cannot have a block of type %s.", name, type);
    }
    if (integration != null) {
      reach.requireIntegration(integration);
    }
    children().forEach(child -> child.requireWithin(reach));
  }

  public List<Step> children() {
    return branches.values().stream().flatMap(List::stream).toList();
  }
}
