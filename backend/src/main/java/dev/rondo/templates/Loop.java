package dev.rondo.templates;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.library.Library;
import dev.rondo.templates.runtime.Arguments;
import dev.rondo.templates.runtime.Attributed;
import dev.rondo.templates.runtime.Budget;
import dev.rondo.templates.runtime.Comparison;
import dev.rondo.templates.runtime.Invocable;
import dev.rondo.templates.runtime.Sequence;
import dev.rondo.templates.runtime.Undefined;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code loop} variable. As in Jinja it tests an item only when it needs it, so the loop's
 * {@code if} sees what earlier turns did.
 */
final class Loop implements Attributed, Invocable {
  private static final Library<Loop> METHODS = new Library<Loop>()
      .define("cycle(...)", (loop, given) -> loop.cycle(given.all()))
      .define("changed(...)", (loop, given) -> loop.changed(given.all()));

  private final ForStatement statement;
  private final Frame frame;
  private final List<Object> items;
  private final long depth;
  private final Deque<Object> ahead = new ArrayDeque<>(2);
  private int tested;
  private long index;
  private Object current = new Undefined(() -> "the first turn of a loop has no previous item.");
  private Object previous = current;
  private Object lastChanged = NONE;

  Loop(ForStatement statement, Frame frame, List<Object> items, long depth) {
    this.statement = statement;
    this.frame = frame;
    this.items = items;
    this.depth = depth;
  }

  boolean advance() {
    if (!lookAhead(1)) {
      return false;
    }
    previous = current;
    current = ahead.removeFirst();
    index++;
    return true;
  }

  Object current() {
    return current;
  }

  @Override
  public @Nullable Object attribute(String name) {
    return switch (name) {
      case "index" -> (Object) index;
      case "index0" -> (Object) (index - 1);
      case "first" -> (Object) (index == 1);
      case "last" -> (Object) !lookAhead(1);
      case "length" -> (Object) (index + remaining());
      case "revindex" -> (Object) (remaining() + 1);
      case "revindex0" -> (Object) remaining();
      case "depth" -> (Object) depth;
      case "depth0" -> (Object) (depth - 1);
      case "previtem" -> previous;
      case "nextitem" ->
        lookAhead(1)
            ? ahead.getFirst()
            : new Undefined(() -> "the last turn of a loop has no next item.");
      default -> METHODS.method(this, name);
    };
  }

  @Override
  public Object invoke(Arguments arguments) {
    if (!statement.recursive()) {
      throw badInput("to call loop(), add recursive to the end of the for tag.");
    }
    if (arguments.positional().size() != 1 || !arguments.named().isEmpty()) {
      throw badInput("loop() takes one list.");
    }
    Render render = frame.render();
    return render.capture(
        frame.autoescape(),
        () -> render.call(() -> {
          Frame caller = render.enter(frame);
          statement.run(frame, arguments.positional().getFirst(), depth + 1);
          render.leave(caller);
        }));
  }

  @Override
  public String name() {
    return "loop";
  }

  @Override
  public String description() {
    return "the loop";
  }

  private long remaining() {
    lookAhead(Integer.MAX_VALUE);
    return ahead.size();
  }

  private boolean lookAhead(int count) {
    while (ahead.size() < count && tested < items.size()) {
      Object item = items.get(tested++);
      if (statement.admits(item, frame)) {
        ahead.add(item);
      }
    }
    return !ahead.isEmpty();
  }

  private Object cycle(List<Object> values) {
    if (values.isEmpty()) {
      throw badInput("loop.cycle needs at least one value.");
    }
    return values.get((int) ((index - 1) % values.size()));
  }

  private boolean changed(List<Object> values) {
    Object now = Sequence.of(Sequence.Kind.TUPLE, values);
    if (Comparison.equal(now, lastChanged)) {
      return false;
    }
    lastChanged = now;
    Budget.store();
    return true;
  }
}
