package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.Failure;
import dev.rondo.errors.Spelling;
import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Attributed;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Dict;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Undefined;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A macro, with the scope in which it was defined. */
final class Macro implements Invocable, Attributed {
  private final MacroStatement definition;
  private final Frame home;

  Macro(MacroStatement definition, Frame home) {
    Budget.memory(4 * Budget.OBJECT);
    this.definition = definition;
    this.home = home;
  }

  @Override
  public Object invoke(Arguments arguments) {
    Render render = home.render();
    Frame frame = home.inner(definition.body());
    List<Integer> defaulted = bind(arguments, frame);
    return render.capture(
        arguments.autoescape(),
        () -> render.call(() -> {
          Frame caller = render.enter(frame);
          int firstDefault =
              definition.parameters().size() - definition.defaults().size();
          for (int index : defaulted) {
            if (index >= firstDefault) {
              frame.set(
                  definition.parameters().get(index),
                  Evaluator.evaluate(definition.defaults().get(index - firstDefault), frame));
            }
          }
          definition.body().render(frame);
          render.leave(caller);
        }));
  }

  /** Gives the positions of the parameters that the call left out. */
  private List<Integer> bind(Arguments arguments, Frame frame) {
    List<String> parameters = definition.parameters();
    List<Object> positional = arguments.positional();
    Map<String, Object> named = new LinkedHashMap<>(arguments.named());
    List<Integer> omitted = new ArrayList<>();
    Budget.work(parameters.size());
    for (int i = 0; i < parameters.size(); i++) {
      String parameter = parameters.get(i);
      Object value = i < positional.size() ? positional.get(i) : named.remove(parameter);
      if (value == null) {
        omitted.add(i);
        value = new Undefined(
            () -> "the macro " + name() + " was called without \"" + parameter + "\".");
      }
      frame.set(parameter, value);
    }
    if (uses("caller")) {
      frame.set(
          "caller",
          Objects.requireNonNullElse(
              named.remove("caller"),
              new Undefined(
                  () -> "there is no caller. Use the macro " + name() + " in {% call %}.")));
    }
    if (uses("kwargs")) {
      frame.set("kwargs", Dict.of(named));
    } else if (!named.isEmpty()) {
      throw unwanted(named.keySet().iterator().next());
    }
    List<Object> surplus =
        positional.subList(Math.min(parameters.size(), positional.size()), positional.size());
    if (uses("varargs")) {
      frame.set("varargs", Sequence.of(Sequence.Kind.TUPLE, surplus));
    } else if (!surplus.isEmpty()) {
      throw badInput(
          "too many arguments for the macro %s(%s).", name(), String.join(", ", parameters));
    }
    return omitted;
  }

  private Failure unwanted(String argument) {
    if (definition.parameters().contains(argument)) {
      return badInput("the argument \"%s\" is given twice.", argument);
    }
    return argument.equals("caller")
        ? badInput("the macro %s does not use caller(), so {%% call %%} cannot use it.", name())
        : badInput(
            "the macro %s has no argument %s.%s",
            name(),
            Printer.brief(argument),
            Spelling.didYouMean(argument, definition.parameters()));
  }

  private boolean uses(String special) {
    return definition.specials().contains(special);
  }

  @Override
  public String name() {
    return definition.name();
  }

  @Override
  public String description() {
    return "the macro " + name();
  }

  @Override
  public Object printed() {
    throw badInput("%s is a macro. Call it: %s().", name(), name());
  }

  @Override
  public @Nullable Object attribute(String name) {
    return switch (name) {
      case "name" -> name();
      case "arguments" -> Sequence.tuple(definition.parameters().toArray());
      case "catch_kwargs" -> uses("kwargs");
      case "catch_varargs" -> uses("varargs");
      case "caller" -> uses("caller") || definition.parameters().contains("caller");
      default -> null;
    };
  }
}
