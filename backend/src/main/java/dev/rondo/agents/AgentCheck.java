package dev.rondo.agents;

import static dev.rondo.errors.Failure.badInput;

import dev.rondo.db.Columns;
import dev.rondo.db.Sql;
import dev.rondo.errors.Failure;
import dev.rondo.errors.Spelling;
import dev.rondo.integrations.models.Models;
import dev.rondo.skills.SkillSummary;
import dev.rondo.skills.Skills;
import dev.rondo.tools.Availability;
import dev.rondo.tools.Tool;
import dev.rondo.tools.Tools;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Refuses settings that name a tool, integration or skill which is missing or does not fit. */
public final class AgentCheck {
  private final Sql db;
  private final Tools tools;
  private final Skills skills;
  private final Models models;

  public AgentCheck(Sql db, Tools tools, Skills skills, Models models) {
    this.db = db;
    this.tools = tools;
    this.skills = skills;
    this.models = models;
  }

  /**
   * @param before what the agent has now, which is let through even if it has since been deleted
   */
  void check(AgentSettings settings, Optional<AgentSettings> before) {
    if (settings.integration() != null
        && before
            .filter(old -> Objects.equals(settings.integration(), old.integration()))
            .isEmpty()) {
      try {
        models.resolve(settings.integration(), Objects.requireNonNullElse(settings.model(), "any"));
      } catch (Failure e) {
        throw badInput("%s", e.getMessage());
      }
    }
    settings.tools().stream()
        .filter(tool -> before.filter(old -> old.tools().contains(tool)).isEmpty())
        .forEach(this::check);
    for (String name : settings.approvals()) {
      if (!tools.get(name).definition().effect().mutates()) {
        throw badInput("%s changes nothing, so it cannot need approval.", name);
      }
    }
    check(settings.skills(), before.map(old -> old.skills().ids()).orElse(List.of()));
  }

  void check(SkillChoice choice, List<String> before) {
    List<String> known = choice.ids().isEmpty()
        ? List.of()
        : skills.index().stream().map(SkillSummary::id).toList();
    for (String id : choice.ids()) {
      if (!known.contains(id) && !before.contains(id)) {
        throw badInput("no skill has the id \"%s\".%s", id, Spelling.didYouMean(id, known));
      }
    }
  }

  private void check(AttachedTool attached) {
    Tool.Definition tool = tools.get(attached.tool()).definition();
    if (tool.availability() instanceof Availability.Permitted permitted) {
      throw badInput(
          "%s comes with the permission %s. Set that instead of adding the tool.",
          tool.name(), Columns.stored(permitted.permission()));
    }
    if (tool.availability() instanceof Availability.Always) {
      throw badInput("every agent has %s already.", tool.name());
    }
    String needed = tool.availability().integrationType();
    if (needed == null && attached.integration() != null) {
      throw badInput("%s uses no integration.", tool.name());
    }
    if (needed != null
        && !db.exists(
            "select from integrations where id = $1 and type = $2",
            attached.integration(),
            needed)) {
      List<String> fitting = db.list(
          "select id from integrations where type = $1 order by id",
          row -> row.getString(0),
          needed);
      throw badInput(
          "%s needs an \"integration\" of type %s. %s",
          tool.name(),
          needed,
          fitting.isEmpty()
              ? "An admin can add one under Settings, Integrations."
              : "Choose from: " + String.join(", ", fitting) + ".");
    }
    try {
      tool.schema().allOptional().check(attached.defaults());
    } catch (Failure e) {
      throw badInput("the defaults of %s: %s", tool.name(), e.getMessage());
    }
  }
}
