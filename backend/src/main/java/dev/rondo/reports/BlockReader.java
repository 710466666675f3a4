package dev.rondo.reports;

import static dev.rondo.errors.Failure.tooLarge;
import static java.util.Objects.requireNonNull;

import dev.rondo.errors.Failure;
import dev.rondo.errors.Spelling;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a report's blocks, each through its type, going on past the ones that are wrong. */
final class BlockReader {
  static final String AGENT_RUN = "agent_run";

  private static final int MAX_BLOCKS = 1000;
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]{0,63}");
  private static final Set<String> KEYWORDS = Set.of(
      "true", "false", "none", "True", "False", "None", "and", "or", "not", "in", "is", "if",
      "else", "loop", "self");

  private final Map<String, BlockType> types;
  private final Map<String, @Nullable Object> report;
  private final Problems problems;
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Draft> drafts = new LinkedHashMap<>();

  BlockReader(
      Map<String, BlockType> types, Map<String, @Nullable Object> report, Problems problems) {
    this.report = report;
    this.types = types;
    this.problems = problems;
  }

  /** Every block by name, in page order, those inside containers too. */
  Map<String, Draft> read(List<@Nullable Object> blocks) {
    readAll(report, blocks, null, null);
    return drafts;
  }

  /** Reads the rest of a report's own fields as its one block. */
  Map<String, Draft> readAgentRun(Fields fields) {
    Draft draft = new Draft(AGENT_RUN, AGENT_RUN, fields, report, null, null);
    compile(draft, () -> requireNonNull(types.get(AGENT_RUN)));
    return Map.of(AGENT_RUN, draft);
  }

  private void readAll(
      Map<String, @Nullable Object> owner,
      List<@Nullable Object> blocks,
      @Nullable Draft parent,
      BlockSettings.@Nullable Branch branch) {
    for (Object item : blocks) {
      Map<String, @Nullable Object> place = owner;
      try {
        if (drafts.size() == MAX_BLOCKS) {
          throw tooLarge("a report may have %,d blocks at most.", MAX_BLOCKS);
        }
        Fields fields = Fields.of(item, "each block");
        place = fields.values();
        Draft draft = new Draft(
            name(fields),
            fields.optionalText("type").orElse("").strip().toLowerCase(Locale.ROOT),
            fields,
            report,
            parent,
            branch);
        drafts.put(draft.name, draft);
        if (parent != null) {
          parent.children.add(draft);
        }
        compile(draft, () -> typeOf(draft));
        draft
            .settings
            .branches()
            .forEach(inner -> readAll(draft.written, inner.blocks(), draft, inner));
      } catch (Failure e) {
        problems.add(place, e);
      }
    }
  }

  private String name(Fields fields) {
    if (!fields.has("name")) {
      throw new FieldFailure("name", "this block needs a \"name\".");
    }
    String name = fields.text("name");
    if (!NAME.matcher(name).matches() || KEYWORDS.contains(name)) {
      throw new FieldFailure(
          "name",
          KEYWORDS.contains(name)
              ? "\"%s\" is a word of the template language, so it cannot name a block."
              : "\"%s\" cannot name a block. Use up to 64 letters, digits and _, and no digit first.",
          name);
    }
    if (drafts.containsKey(name)) {
      throw new FieldFailure("name", "another block is already named \"%s\".", name);
    }
    return name;
  }

  private BlockType typeOf(Draft draft) {
    Fields fields = draft.settings.fields();
    List<String> known =
        types.keySet().stream().filter(name -> !name.equals(AGENT_RUN)).toList();
    if (!known.contains(draft.type)) {
      String hint = Spelling.didYouMean(draft.type, known);
      throw new FieldFailure(
          "type",
          "there is no block type \"%s\".%s",
          fields.text("type"),
          hint.isEmpty() ? " The types are " + String.join(", ", known) + "." : hint);
    }
    BlockType type = requireNonNull(types.get(draft.type));
    if (counts.merge(draft.type, 1, Integer::sum) > type.mostInReport()) {
      throw new FieldFailure(
          "type",
          "a report may have %d blocks of type %s at most.",
          type.mostInReport(),
          draft.type);
    }
    draft.after = fields.texts("after");
    return type;
  }

  private void compile(Draft draft, Supplier<BlockType> typeOfDraft) {
    try {
      BlockType type = typeOfDraft.get();
      draft.openToAgents = type.isOpenToAgents();
      draft.block = type.compile(draft.settings);
      draft.settings.fields().refuseUnknown();
    } catch (Failure e) {
      problems.add(draft, e);
    }
  }
}
