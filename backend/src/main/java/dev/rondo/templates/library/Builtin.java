package dev.rondo.templates.library;

import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Deferred;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Printer;
import dev.rondo.templates.runtime.Text;
import dev.rondo.templates.runtime.Undefined;
import dev.rondo.templates.runtime.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A filter, test, method or function.
 *
 * @param <T> what it is applied to
 * @param parameters their names; null when it takes any arguments at all
 * @param inspects whether it takes blocks and undefined values as they are, as {@code default} does
 */
public record Builtin<T>(
    String name, @Nullable List<String> parameters, boolean inspects, Body<T> body) {
  /** What it does. */
  public interface Body<T> {
    Object apply(T subject, Parameters given);
  }

  /** Text that was made from an undefined value remembers it. */
  @SuppressWarnings("unchecked") // Only a filter or test, whose T is Object, can meet a block.
  public Object call(T subject, Arguments arguments) {
    Parameters given = new Parameters(this, arguments);
    if (inspects) {
      return body.apply(subject, given);
    }
    T value = (T) Deferred.resolve(subject);
    if (!Values.isText(value) && !(value instanceof Undefined)) {
      return body.apply(value, given);
    }
    Budget.work(Printer.text(value).length());
    Object result = Text.inheritGap(body.apply(value, given), value);
    for (Object argument : arguments.positional()) {
      result = Text.inheritGap(result, argument);
    }
    if (!arguments.named().isEmpty()) {
      for (Object argument : arguments.named().values()) {
        result = Text.inheritGap(result, argument);
      }
    }
    return result;
  }

  /** As a method of one value. */
  public Invocable boundTo(T subject) {
    return new Invocable() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Object invoke(Arguments arguments) {
        return call(subject, arguments);
      }
    };
  }
}
