package dev.rondo.blocks;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.errors.Failure.tooLarge;

import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.StructureSetting;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Table;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs the blocks inside it once for each entry of a list. The entries are its checkpoint, so a
 * resumed run goes through the same ones. Without {@code each}, an entry's keys become variables.
 *
 * <pre>{name: per_owner, type: for, each: owner, in: owners.data, blocks: […]}</pre>
 */
public final class ForBlock implements BlockType {
  private static final int MAX_ENTRIES = 100_000;
  private static final Pattern VARIABLE = Pattern.compile("(?!loop$)[A-Za-z_][A-Za-z0-9_]*");

  @Override
  public String name() {
    return "for";
  }

  @Override
  public boolean isOpenToAgents() {
    return true;
  }

  @Override
  public Block compile(BlockSettings settings) {
    Fields fields = settings.fields();
    String each = fields.optionalText("each").orElse(null);
    settings.loop("blocks", each == null ? null : Set.of(each));
    if (each != null && !VARIABLE.matcher(each).matches()) {
      throw new FieldFailure(
          "each", "\"each\" must be one name other than loop, such as owner, not \"%s\".", each);
    }
    StructureSetting entries = fields.value("in") instanceof List
        ? settings.structure("in").orElseThrow()
        : settings.expression("in")::value;
    // Checked here, and read by the Agent Steps inside.
    fields.dollars("max_cost_usd");
    return new Compiled(each, entries, fields.integer("concurrency", 1, 32, 4));
  }

  private record Compiled(@Nullable String each, StructureSetting in, int concurrency)
      implements Block.Container {
    @Override
    public Output run(BlockContext context) {
      Object value = in.value(context.scope());
      if (!(value instanceof List<?> entries)) {
        throw badInput(
            "\"in\" must give a list, and it gave %s.%s", Fields.describe(value), hint(value));
      }
      if (entries.size() > MAX_ENTRIES) {
        throw tooLarge(
            "\"in\" gave %,d entries, and a loop takes %,d at most.", entries.size(), MAX_ENTRIES);
      }
      for (int index = 0; each == null && index < entries.size(); index++) {
        if (!(entries.get(index) instanceof Map)) {
          throw badInput(
              "entry %d is %s, which has no keys to become variables. Name it with \"each\".",
              index + 1, Fields.describe(entries.get(index)));
        }
      }
      return new Output(Map.of("count", (long) entries.size(), "entries", entries));
    }

    @Override
    public List<Pass> passes(Output output) {
      return new Fields(output.fields())
          .list("entries").stream()
              .map(entry -> new Pass(
                  "blocks",
                  each == null
                      ? Fields.of(entry, "an entry").values()
                      : Collections.singletonMap(each, entry)))
              .toList();
    }

    @Override
    public Optional<Set<String>> attributes() {
      return Optional.of(Set.of("count", "entries"));
    }

    private static String hint(@Nullable Object value) {
      return switch (value) {
        case Passage passage
        when passage.language() == Language.SQL -> " For a query's rows, add .data to its name.";
        case Table table -> " For a query's rows, use .data.";
        case Map<?, ?> map -> " For its keys and values, add .items().";
        case null, default -> "";
      };
    }
  }
}
