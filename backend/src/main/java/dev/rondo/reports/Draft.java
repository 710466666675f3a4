package dev.rondo.reports;

import static java.util.Objects.requireNonNull;

import dev.rondo.formats.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A block while its report is being compiled. */
final class Draft {
  final String name;
  final String type;

  /** The block as written, which the document can find lines in. */
  final Map<String, @Nullable Object> written;

  final BlockSettings settings;
  final @Nullable Draft parent;
  final BlockSettings.@Nullable Branch branch;
  final List<Draft> children = new ArrayList<>();
  final Map<String, Dependency> dependencies = new LinkedHashMap<>();
  List<String> after = List.of();

  /** Null if its settings are wrong. */
  @Nullable
  Block block;

  boolean openToAgents;
  boolean composed;

  Draft(
      String name,
      String type,
      Fields fields,
      Map<String, @Nullable Object> report,
      @Nullable Draft parent,
      BlockSettings.@Nullable Branch branch) {
    this.name = name;
    this.type = type;
    this.written = fields.values();
    List<BlockSettings> loops =
        new ArrayList<>(parent == null ? List.of() : parent.settings.loopsAround());
    if (parent != null && branch != null && branch.repeats()) {
      loops.add(parent.settings);
    }
    this.settings = new BlockSettings(name, fields, report, loops);
    this.parent = parent;
    this.branch = branch;
  }

  /** Itself and the containers around it, from the inside out. */
  List<Draft> lineage() {
    List<Draft> lineage = new ArrayList<>();
    for (Draft draft = this; draft != null; draft = draft.parent) {
      lineage.add(draft);
    }
    return lineage;
  }

  GraphNode node() {
    return new GraphNode(
        name,
        type,
        parent == null ? null : parent.name,
        branch == null ? null : branch.key(),
        List.copyOf(dependencies.keySet()));
  }

  Step step() {
    Map<String, List<Step>> branches = new LinkedHashMap<>();
    settings
        .branches()
        .forEach(declared -> branches.put(
            declared.key(),
            children.stream()
                .filter(child -> requireNonNull(child.branch).key().equals(declared.key()))
                .map(Draft::step)
                .toList()));
    boolean repeats = settings.branches().stream().anyMatch(BlockSettings.Branch::repeats);
    return new Step(
        name,
        type,
        requireNonNull(block),
        List.copyOf(dependencies.values()),
        branches,
        repeats,
        composed,
        openToAgents,
        settings.fields().optionalText("integration").orElse(null));
  }
}
