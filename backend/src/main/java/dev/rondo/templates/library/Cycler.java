package dev.rondo.templates.library;

import static dev.rondo.errors.Failure.badInput;
import static dev.rondo.templates.runtime.None.NONE;

import dev.rondo.templates.runtime.Attributed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code cycler()} gives. */
final class Cycler implements Attributed {
  private static final Library<Cycler> METHODS = new Library<Cycler>()
      .define("next()", (cycler, given) -> {
        Object current = cycler.items.get(cycler.position);
        cycler.position = (cycler.position + 1) % cycler.items.size();
        return current;
      })
      .define("reset()", (cycler, given) -> {
        cycler.position = 0;
        return NONE;
      });

  private final List<Object> items;
  private int position;

  Cycler(List<Object> items) {
    if (items.isEmpty()) {
      throw badInput("cycler needs at least one value.");
    }
    this.items = items;
  }

  @Override
  public String description() {
    return "a cycler";
  }

  @Override
  public @Nullable Object attribute(String name) {
    return name.equals("current") ? items.get(position) : METHODS.method(this, name);
  }
}
