package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.rondo.formats.Fields;
import java.util.List;

/** The skills that an agent has: all of the workspace's, now and later, or those listed by id. */
public record SkillChoice(boolean all, List<String> ids) {
  private static final String ALL = "all";

  static SkillChoice read(Fields fields) {
    Object written = fields.value("skills");
    if (written == null || written.equals(ALL)) {
      return new SkillChoice(true, List.of());
    }
    if (!(written instanceof List)) {
      throw badInput("\"skills\" must be \"all\" or a list of skill ids.");
    }
    return new SkillChoice(false, fields.texts("skills").stream().distinct().toList());
  }

  public boolean includes(String skillId) {
    return all || ids.contains(skillId);
  }

  @JsonValue
  public Object written() {
    return all ? ALL : ids;
  }
}
