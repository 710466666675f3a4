package dev.rondo.reports;

import static java.util.Objects.requireNonNull;

import dev.rondo.errors.Failure;
import dev.rondo.errors.LineFailure;
import dev.rondo.errors.Spelling;
import dev.rondo.formats.FieldFailure;
import dev.rondo.templates.Reference;
import dev.rondo.templates.Snippets;
import dev.rondo.templates.Template;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Works out what each name in a block's templates stands for, and so what the block waits for. */
final class Linker {
  private final Map<String, Draft> drafts;
  private final Snippets snippets;
  private final Problems problems;

  Linker(Map<String, Draft> drafts, Snippets snippets, Problems problems) {
    this.drafts = drafts;
    this.snippets = snippets;
    this.problems = problems;
  }

  void link(Draft draft) {
    for (TemplateSetting setting : draft.settings.parsedTemplates()) {
      noting(draft, () -> {
        for (Reference reference : TemplateSetting.located(
            setting.path(), () -> setting.template().references(snippets))) {
          noting(
              draft,
              () -> resolve(
                  draft,
                  reference,
                  (message) -> new SettingFailure(
                      setting.path(), LineFailure.at(reference.line(), "%s", message))));
        }
      });
    }
    for (BlockSettings.Named named : draft.settings.namedBlocks()) {
      noting(draft, () -> dependOn(draft, named.key(), named.block(), false));
    }
    for (String name : draft.after) {
      if (!draft.dependencies.containsKey(name) || draft.dependencies.get(name).statementOnly()) {
        noting(draft, () -> dependOn(draft, "after", name, !draft.dependencies.containsKey(name)));
      }
    }
  }

  /** Makes each destination wait for the blocks that may hold it back, unless they wait for it. */
  void holdBackDestinations() {
    List<Draft> destinations = drafts.values().stream()
        .filter(draft -> draft.block != null && draft.block.isDestination())
        .toList();
    for (Draft gate : drafts.values()) {
      if (gate.block != null && gate.block.holdsBackDestinations()) {
        destinations.forEach(destination -> holdBack(destination, gate));
      }
    }
  }

  /** From outside a loop, it is the loop that a destination waits for. */
  private void holdBack(Draft destination, Draft gate) {
    gate.lineage().stream()
        .filter(around -> obstacle(destination, around).isEmpty())
        .findFirst()
        .filter(target -> !Cycles.endsAfter(drafts, target, destination))
        .ifPresent(target -> destination.dependencies.putIfAbsent(
            target.name, new Dependency(target.name, false, true)));
  }

  private void noting(Draft draft, Runnable work) {
    try {
      work.run();
    } catch (Failure e) {
      problems.add(draft, e);
    }
  }

  private void dependOn(Draft draft, String key, String name, boolean optional) {
    Draft target = drafts.get(name);
    Optional<String> fault =
        target == null ? Optional.of(unknown(name, drafts.keySet())) : obstacle(draft, target);
    if (fault.isPresent()) {
      throw new FieldFailure(key, "%s", fault.get());
    }
    draft.dependencies.merge(name, new Dependency(name, false, optional), Dependency::and);
  }

  /**
   * The nearest meaning wins: a block of the same loop, then the loop's variables, and so outwards.
   */
  private void resolve(Draft draft, Reference reference, Function<String, Failure> refusal) {
    String name = reference.name();
    Draft target = drafts.get(name);
    List<String> variables = new ArrayList<>(List.of(CompiledReport.RUN_VARIABLE));
    boolean anyVariable = draft.type.equals(BlockReader.AGENT_RUN);
    for (Draft inside : draft.lineage()) {
      if (inside.branch == null || !inside.branch.repeats()) {
        continue;
      }
      Set<String> added = inside.branch.variables();
      boolean nearerBlock = target != null
          && !draft.lineage().contains(target)
          && target.lineage().contains(inside.parent)
          && obstacle(draft, target).isEmpty();
      if (!nearerBlock && (name.equals("loop") || (added != null && added.contains(name)))) {
        return;
      }
      anyVariable |= added == null;
      variables.addAll(added == null ? Set.of() : added);
    }
    if (target == null) {
      if (!anyVariable && !variables.contains(name) && !Template.isBuiltIn(name)) {
        variables.addAll(drafts.keySet());
        throw refusal.apply(unknown(name, variables));
      }
      return;
    }
    Optional<String> obstacle = obstacle(draft, target);
    if (anyVariable && (obstacle.isPresent() || draft.lineage().contains(target))) {
      return;
    }
    if (obstacle.isPresent()) {
      throw refusal.apply(obstacle.get());
    }
    Set<String> attributes =
        target.block == null || anyVariable ? null : target.block.attributes().orElse(null);
    String attribute = reference.attribute();
    if (attributes != null && attribute != null && !attributes.contains(attribute)) {
      String hint = Spelling.didYouMean(attribute, attributes);
      throw refusal.apply("\"%s\" has no \"%s\".%s"
          .formatted(
              name,
              attribute,
              hint.isEmpty() && !attributes.isEmpty()
                  ? " It has " + String.join(", ", new TreeSet<>(attributes)) + "."
                  : hint));
    }
    boolean statementOnly = reference.printed() && target.block instanceof Block.Composable;
    target.composed |= statementOnly;
    draft.dependencies.merge(
        name, new Dependency(name, statementOnly, reference.guarded()), Dependency::and);
  }

  /** Why a block could never have a single result of the target to use, if that is so. */
  private static Optional<String> obstacle(Draft draft, Draft target) {
    for (Draft inside : target.lineage()) {
      Draft container = inside.parent;
      if (container == null || inside.branch == null) {
        break;
      }
      Optional<String> ownBranch = draft.lineage().stream()
          .filter(own -> container.equals(own.parent))
          .map(own -> requireNonNull(own.branch).key())
          .findFirst();
      if (inside.branch.repeats() && ownBranch.isEmpty()) {
        return Optional.of(
            "\"%s\" runs once for each entry of \"%s\", so only blocks in that loop can use it. To wait for the loop, write after: [%s]."
                .formatted(target.name, container.name, container.name));
      }
      if (ownBranch.isPresent() && !ownBranch.get().equals(inside.branch.key())) {
        return Optional.of("\"%s\" is in the other branch of \"%s\", so the two never run together."
            .formatted(target.name, container.name));
      }
    }
    return Optional.empty();
  }

  private static String unknown(String name, Collection<String> known) {
    return "no block is named \"%s\".%s"
        .formatted(
            name,
            name.equals("forloop")
                ? " Django's forloop is called loop here, as in loop.index."
                : Spelling.didYouMean(name, known));
  }
}
