package dev.rondo.blocks;

import dev.rondo.errors.Failure;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.Fields;
import dev.rondo.reports.Block;
import dev.rondo.reports.BlockContext;
import dev.rondo.reports.BlockSettings;
import dev.rondo.reports.BlockType;
import dev.rondo.reports.Output;
import dev.rondo.reports.Parameter;
import dev.rondo.templates.Scope;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that whoever starts the run may replace. It is data: never read as a template.
 *
 * <pre>{name: region, type: parameter, kind: choice, options: [EMEA, APAC], value: EMEA}</pre>
 */
public final class ParameterBlock implements BlockType {
  @Override
  public String name() {
    return "parameter";
  }

  @Override
  public boolean isOpenToAgents() {
    return true;
  }

  @Override
  public Block compile(BlockSettings settings) {
    Fields fields = settings.fields();
    Object written = fields.value("value");
    List<@Nullable Object> options = fields.list("options");
    Optional<Parameter.Kind> named = fields.optionalChoice("kind", Parameter.Kind.class);
    Parameter.Kind kind =
        named.orElseGet(() -> options.isEmpty() ? kindOf(written) : Parameter.Kind.CHOICE);
    if ((kind == Parameter.Kind.CHOICE) == options.isEmpty()) {
      throw new FieldFailure(
          "options",
          options.isEmpty() ? "a choice needs \"options\"." : "only a choice has \"options\".");
    }
    String label = fields.optionalText("label").orElse(settings.name());
    boolean required = fields.flag("required", false);
    Function<@Nullable Object, Parameter> withDefault = value ->
        new Parameter(settings.name(), label, kind, value, options, required, named.isPresent());
    try {
      return new Compiled(withDefault.apply(withDefault.apply(null).accept(written)));
    } catch (Failure e) {
      throw new FieldFailure("value", "%s", e.getMessage());
    }
  }

  private static Parameter.Kind kindOf(@Nullable Object value) {
    return switch (value) {
      case Number number -> Parameter.Kind.NUMBER;
      case Boolean flag -> Parameter.Kind.BOOLEAN;
      case List<?> list -> Parameter.Kind.LIST;
      case null, default -> Parameter.Kind.TEXT;
    };
  }

  private record Compiled(Parameter parameter) implements Block.Input {
    @Override
    public Output run(BlockContext context) {
      return new Output(Collections.singletonMap(
          "value", context.parameters().getOrDefault(parameter.name(), parameter.value())));
    }

    @Override
    public @Nullable Object value(Output output, Scope scope) {
      return output.fields().get("value");
    }
  }
}
