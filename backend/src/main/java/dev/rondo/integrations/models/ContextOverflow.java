package dev.rondo.integrations.models;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;

/** The vendor refused a prompt as too long for the model. A shorter history may pass. */
public final class ContextOverflow extends Failure {
  ContextOverflow(String message) {
    super(ErrorCode.TOO_LARGE, message);
  }
}
