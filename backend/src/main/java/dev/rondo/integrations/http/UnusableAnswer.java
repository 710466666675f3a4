package dev.rondo.integrations.http;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;

/**
 * The server accepted the request, so it took effect, but its answer cannot be read or followed.
 */
public final class UnusableAnswer extends Failure {
  UnusableAnswer(ErrorCode code, String message) {
    super(code, message);
  }
}
