package dev.rondo.access;

import org.jspecify.annotations.Nullable;

/**
 * Who made a change: a person, an agent (on a person's behalf or not), or with neither, Rondo
 * itself.
 */
public record Author(@Nullable String userId, @Nullable String agentId) {
  public static final Author RONDO = new Author(null, null);

  public static Author of(@Nullable User user) {
    return user == null ? RONDO : new Author(user.id(), null);
  }
}
