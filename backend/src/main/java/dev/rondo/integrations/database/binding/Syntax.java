package dev.rondo.integrations.database.binding;

import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * How one session reads SQL. It comes from the live session, since settings such as MySQL's
 * {@code sql_mode} decide where a quote ends.
 *
 * @param backslashEscapes whether a backslash escapes the next character of a plain string
 * @param doubleQuotedStrings whether {@code "…"} is a string, as opposed to a name
 * @param zone the zone in which the session reads times that have none
 */
public record Syntax(
    Family family, boolean backslashEscapes, boolean doubleQuotedStrings, ZoneId zone) {
  /** PostgreSQL as it is set up by default, which is also the closest to standard SQL. */
  public static final Syntax STANDARD = new Syntax(Family.POSTGRES, false, false, ZoneOffset.UTC);

  public enum Family {
    POSTGRES,
    MYSQL
  }

  boolean isPostgres() {
    return family == Family.POSTGRES;
  }
}
