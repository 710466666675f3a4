package dev.rondo.blocks;

import dev.rondo.formats.Fields;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.templates.Scope;
import java.util.List;
import java.util.Map;

/**
 * Runs the blocks under {@code blocks} when its condition holds, and those under {@code else} when
 * not.
 *
 * <pre>{name: urgent, type: if, condition: deals.row_count > 0, blocks: […], else: […]}</pre>
 */
public final class IfBlock implements BlockType {
  @Override
  public String name() {
    return "if";
  }

  @Override
  public boolean isOpenToAgents() {
    return true;
  }

  @Override
  public Block compile(BlockSettings settings) {
    settings.branch("blocks");
    settings.branch("else");
    return new Compiled(settings.expression("condition"));
  }

  private record Compiled(TemplateSetting condition) implements Block.Container {
    @Override
    public Output run(BlockContext context) {
      return new Output(Map.of("result", condition.test(context.scope())));
    }

    @Override
    public List<Pass> passes(Output output) {
      return List.of(new Pass(held(output) ? "blocks" : "else", Map.of()));
    }

    @Override
    public Object value(Output output, Scope scope) {
      return held(output);
    }

    private static boolean held(Output output) {
      return new Fields(output.fields()).flag("result", false);
    }
  }
}
