package dev.rondo.blocks;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import dev.rondo.markup.Markdown;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.TemplateSetting;
import dev.rondo.templates.BlockValue;
import dev.rondo.templates.Scope;
import dev.rondo.values.Language;
import dev.rondo.values.Passage;
import dev.rondo.values.Rendered;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Markdown, shown on the run's page and usable in messages. */
public record TextBlock(TemplateSetting text) implements Block {
  public static final class Type implements BlockType {
    @Override
    public String name() {
      return "text";
    }

    @Override
    public boolean isOpenToAgents() {
      return true;
    }

    @Override
    public Block compile(BlockSettings settings) {
      return new TextBlock(settings.template("text"));
    }
  }

  @Override
  public Output run(BlockContext context) {
    return text.render(context.scope(), TextBlock::output);
  }

  /**
   * A text too large to be a message is still whole, as plain text: to download, or to send to an
   * API.
   */
  private static Output output(Rendered rendered) {
    try {
      return new Output(Map.of(
          "text", new Passage(Language.MARKUP, rendered), "html", new Markdown(rendered).html()));
    } catch (Failure e) {
      if (e.code() != ErrorCode.TOO_LARGE) {
        throw e;
      }
      return new Output(Map.of("text", rendered.text()));
    }
  }

  @Override
  public Object value(Output output, Scope scope) {
    Supplier<@Nullable Object> passage = () -> output.fields().get("text");
    return new BlockValue(passage, Map.of("text", passage));
  }

  @Override
  public Optional<Set<String>> attributes() {
    return Optional.of(Set.of("text"));
  }
}
