package dev.rondo.agents;

import static dev.rondo.errors.Failure.conflict;

import dev.rondo.access.Resource;
import dev.rondo.budgets.Cap;
import dev.rondo.db.Columns;
import io.vertx.sqlclient.Row;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An agent at its current version.
 *
 * @param avatarTag changes with the picture; null when there is none
 */
public record Agent(
    String id,
    int version,
    Instant updatedAt,
    boolean isDefault,
    @Nullable String avatarTag,
    AgentSettings settings) {
  public static final String KIND = "agent";

  public static Resource resource(String id) {
    return new Resource(KIND, id);
  }

  static Agent from(Row row) {
    return new Agent(
        row.getString("id"),
        row.getInteger("version"),
        Columns.instant(row, "created_at"),
        row.getBoolean("is_default"),
        row.getString("avatar_tag"),
        AgentSettings.stored(row.getString("source")));
  }

  public Agent requireActive() {
    if (!settings.active()) {
      throw conflict(
          "the agent \"%s\" is inactive. Its editors can switch it on.", settings.name());
    }
    return this;
  }

  /** Its own budgets, for one of its conversations. */
  public List<Cap> caps(UUID conversation) {
    return List.of(
        new Cap("session", "conversation:" + conversation, settings.maxSessionCostUsd(), false),
        new Cap("agent_30d", "agent:" + id, settings.maxRollingCostUsd(), true));
  }
}
