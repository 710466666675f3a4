package dev.rondo.formats;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;
import org.jspecify.annotations.Nullable;

/** Bad input in one field of an object. */
public final class FieldFailure extends Failure {
  private final String key;

  public FieldFailure(String key, String format, @Nullable Object... arguments) {
    super(ErrorCode.BAD_INPUT, format.formatted(arguments));
    this.key = key;
  }

  public String key() {
    return key;
  }
}
