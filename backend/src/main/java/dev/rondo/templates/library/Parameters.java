package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.errors.Spelling;
import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.None;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of one call to a built-in, matched to its parameters by position or name. */
public final class Parameters {
  private final String function;
  private final List<String> names;
  private final Arguments arguments;

  Parameters(Builtin<?> builtin, Arguments arguments) {
    List<String> declared = builtin.parameters();
    this.function = builtin.name();
    this.names = declared == null ? List.of() : declared;
    this.arguments = arguments;
    if (declared != null) {
      check();
    }
  }

  public Arguments arguments() {
    return arguments;
  }

  /** Every argument, for a built-in that takes any number and none by name. */
  public List<Object> all() {
    if (!arguments.named().isEmpty()) {
      throw badInput("%s takes no arguments by name.", function);
    }
    return arguments.positional();
  }

  /** The argument as it was passed, or null if it was not. */
  @Nullable
  Object passed(int index) {
    return index < arguments.positional().size()
        ? arguments.positional().get(index)
        : arguments.named().get(names.get(index));
  }

  /** Whether it was passed and is not none. */
  boolean has(int index) {
    return !(get(index, NONE) instanceof None);
  }

  Object get(int index) {
    return Deferred.resolve(kept(index));
  }

  /** As it was passed, so that a block stays a block. */
  Object kept(int index) {
    Object value = passed(index);
    if (value == null) {
      throw badInput("%s needs the argument \"%s\".", function, names.get(index));
    }
    return value;
  }

  Object get(int index, Object fallback) {
    return passed(index) == null ? fallback : get(index);
  }

  boolean flag(int index, boolean fallback) {
    return Values.isTrue(get(index, fallback));
  }

  long whole(int index) {
    return get(index) instanceof Long number ? number : Values.whole(get(index), describe(index));
  }

  long whole(int index, long fallback) {
    return has(index) ? whole(index) : fallback;
  }

  String text(int index) {
    Object value = Undefined.refuse(get(index));
    if (!Values.isText(value)) {
      throw badInput("%s must be text, not %s.", describe(index), Values.kind(value));
    }
    return Printer.text(value);
  }

  String text(int index, String fallback) {
    return has(index) ? text(index) : fallback;
  }

  String describe(int index) {
    return "the \"" + names.get(index) + "\" of " + function;
  }

  private void check() {
    if (arguments.positional().size() > names.size()) {
      throw names.isEmpty()
          ? badInput("%s takes no arguments.", function)
          : badInput("too many arguments for %s(%s).", function, String.join(", ", names));
    }
    if (arguments.named().isEmpty()) {
      return;
    }
    for (String name : arguments.named().keySet()) {
      int index = names.indexOf(name);
      if (index < 0) {
        throw badInput(
            "%s(%s) has no argument %s.%s",
            function,
            String.join(", ", names),
            Printer.brief(name),
            Spelling.didYouMean(name, names));
      }
      if (index < arguments.positional().size()) {
        throw badInput("%s is given twice.", describe(index));
      }
    }
  }
}
