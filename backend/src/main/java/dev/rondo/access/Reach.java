package dev.rondo.access;

import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.formats.Json;
import io.vertx.sqlclient.Row;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How far an agent may go. It binds the agent's tools, and every report that it writes or runs.
 *
 * @param agent the agent's id
 * @param integrations those that its reports may use, and only to read where they are databases
 * @param recipients in lower case: email addresses, whole domains as {@code @example.com}, and
 *     Slack channels as {@code #name} or by id
 * @param directory whether the workspace's confirmed recipients are allowed too
 */
public record Reach(
    String agent, Set<String> integrations, Set<String> recipients, boolean directory) {
  /** The JSON in a row's {@code reach} column, if there is any. */
  public static @Nullable Reach stored(Row row) {
    return row.getString("reach") == null ? null : Json.read(row.getString("reach"), Reach.class);
  }

  public void requireIntegration(String id) {
    if (!integrations.contains(id)) {
      throw forbidden(
          "the agent \"%s\" may not use the integration \"%s\" in a report. It may use: %s.",
          agent,
          id,
          integrations.isEmpty() ? "none" : String.join(", ", new TreeSet<>(integrations)));
    }
  }
}
