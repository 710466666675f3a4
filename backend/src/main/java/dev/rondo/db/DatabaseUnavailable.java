package dev.rondo.db;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;

/** Rondo's own database cannot be reached. Work that meets this is handed back, not failed. */
public final class DatabaseUnavailable extends Failure {
  DatabaseUnavailable() {
    super(ErrorCode.REMOTE_UNAVAILABLE, "Rondo's database cannot be reached. Try again shortly.");
  }
}
