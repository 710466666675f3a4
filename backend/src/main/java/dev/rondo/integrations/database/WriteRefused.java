package dev.rondo.integrations.database;

import dev.rondo.errors.ErrorCode;
import dev.rondo.errors.Failure;

/** The SQL would write, and was run read-only. Nothing has changed. */
public final class WriteRefused extends Failure {
  private final String reason;
  private final String sql;

  WriteRefused(String reason, String sql) {
    super(
        ErrorCode.FORBIDDEN,
        reason + " The integration is read-only. An admin can make it writable in its settings.");
    this.reason = reason;
    this.sql = sql;
  }

  /** What was refused, without the advice. */
  public String reason() {
    return reason;
  }

  /** The SQL with its values in it. */
  public String sql() {
    return sql;
  }
}
