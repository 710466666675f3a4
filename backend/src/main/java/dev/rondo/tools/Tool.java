package dev.rondo.tools;

import dev.rondo.formats.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that an agent can do. Register it in {@code dev.rondo.app.Services}. */
public interface Tool {
  Definition definition();

  /**
   * Does the work on a virtual thread of its own. In a dry run a mutating tool makes every check,
   * changes nothing, and gives exactly what it would send or save: that is what a person approves.
   *
   * @param input has passed the schema
   * @return values by snake_case name, which the model reads as JSON
   * @throws Failure whose message tells the model what to do differently
   */
  Map<String, @Nullable Object> run(Fields input, ToolContext context);

  /**
   * @param name lower case with underscores
   * @param title for people
   * @param description for the model: what it does and when to use it
   */
  record Definition(
      String name,
      String title,
      String description,
      Schema schema,
      Effect effect,
      Availability availability) {}

  enum Effect {
    /** It changes nothing. */
    NONE,
    /**
     * It changes something, once: run again as the same step, as after a crash, it does no more.
     */
    ONCE,
    /** It changes something each time, so a call that a crash interrupted is never run again. */
    EACH_TIME;

    public boolean mutates() {
      return this != NONE;
    }
  }
}
