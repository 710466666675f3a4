package dev.rondo.templates.runtime;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.errors.Failure;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a missing name, attribute or item gives. It prints as nothing and fails in arithmetic. */
public final class Undefined {
  /** The result of an inline {@code if} that has no {@code else}: a gap that the author meant. */
  public static final Undefined NOTHING =
      new Undefined(() -> "an inline if without an else gave no value.");

  private final Supplier<String> reason;
  private final boolean iterable;
  private @Nullable String known;

  /** @param reason asked for only when it is to be shown */
  public Undefined(Supplier<String> reason) {
    this(reason, true);
  }

  /** @param iterable false where a loop that did nothing would hide a mistake */
  public Undefined(Supplier<String> reason, boolean iterable) {
    this.reason = reason;
    this.iterable = iterable;
  }

  List<Object> items() {
    if (!iterable) {
      throw failure();
    }
    return List.of();
  }

  public boolean isIntended() {
    return this == NOTHING;
  }

  public String reason() {
    if (known == null) {
      known = reason.get();
    }
    return known;
  }

  public Failure failure() {
    return badInput("%s", reason());
  }

  /** The value, unless it is undefined. */
  public static Object refuse(Object value) {
    if (value instanceof Undefined undefined) {
      throw undefined.failure();
    }
    return value;
  }
}
