package dev.rondo.values;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of rendered text that remembers whether the author wrote it or data supplied it. */
public sealed interface Fragment {
  /** The piece as plain text, as Jinja prints it. */
  String text();

  /** Text of the template itself, or of a macro or snippet. */
  record Authored(String text) implements Fragment {}

  /** A printed value. It may be a {@link Table} or a {@link Passage}. */
  record Data(@Nullable Object value, String text, int line) implements Fragment {}

  /** A value marked {@code | identifier}: in SQL, a name to quote, with one part for each level. */
  record Identifier(List<String> parts, int line) implements Fragment {
    @Override
    public String text() {
      return String.join(".", parts);
    }
  }

  /**
   * Something undefined was printed, alone or as part of a longer value.
   *
   * @param reason a sentence that names it, such as {@code "owner" has no "emial".}
   */
  record Missing(String reason, int line) implements Fragment {
    @Override
    public String text() {
      return "";
    }
  }
}
