package dev.rondo.tools;

import static dev.rondo.errors.Failure.forbidden;

import dev.rondo.access.Author;
import dev.rondo.access.Reach;
import dev.rondo.access.Role;
import dev.rondo.access.User;
import org.jspecify.annotations.Nullable;

/**
 * On whose behalf a tool runs. A tool does nothing that either the person or the agent may not.
 *
 * @param user who is talking to the agent, or who saved the report that it works in; null for a
 *     report that Rondo itself saved
 * @param reach null when no agent is involved
 */
public record Caller(@Nullable User user, @Nullable Reach reach) {
  public Author author() {
    return new Author(user == null ? null : user.id(), reach == null ? null : reach.agent());
  }

  /** For tools that read what is shared person by person. */
  public User requirePerson() {
    if (user == null) {
      throw forbidden("this needs a person's access, and no person is behind this request.");
    }
    return user;
  }

  /**
   * For tools that change what the workspace shares, which a viewer may not do by asking an agent.
   */
  public User requireEditor() {
    if (user == null || !user.role().includes(Role.EDITOR)) {
      throw forbidden(
          "this needs an editor, and %s. Tell the person so.",
          user == null ? "no person is behind this request" : user.name() + " is a viewer");
    }
    return user;
  }
}
