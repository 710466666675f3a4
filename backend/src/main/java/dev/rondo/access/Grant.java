package dev.rondo.access;

import org.jspecify.annotations.Nullable;

/**
 * Access for everyone, a group or a user.
 *
 * @param id the group's or user's; null for everyone
 * @param name how to show it
 */
public record Grant(Kind kind, @Nullable String id, String name, Access access) {
  public enum Kind {
    EVERYONE,
    GROUP,
    USER
  }

  public static Grant everyone(Access access) {
    return new Grant(Kind.EVERYONE, null, "Everyone", access);
  }

  public static Grant to(User user, Access access) {
    return new Grant(Kind.USER, user.id(), user.name(), access);
  }
}
