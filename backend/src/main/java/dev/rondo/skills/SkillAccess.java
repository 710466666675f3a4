package dev.rondo.skills;

import dev.rondo.db.Sql;

/** Which skills an agent has. */
public interface SkillAccess {
  boolean allows(String agent, String skillId);

  /**
   * Adds a skill to the list of an agent that picks its skills.
   *
   * @return false if the agent has all skills anyway
   */
  boolean keep(Sql tx, String agent, String skillId);
}
