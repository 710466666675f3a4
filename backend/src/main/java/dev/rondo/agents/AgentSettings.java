package dev.rondo.agents;

import static dev.rondo.errors.Failure.tooLarge;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rondo.db.Columns;
import dev.rondo.formats.Fields;
import dev.rondo.formats.Json;
import dev.rondo.tools.Permission;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What people configure of an agent. Its JSON is both the API's body and the stored version.
 *
 * @param approvals the names of the tools whose calls wait for a person
 * @param permissions every permission by name, on or off
 */
public record AgentSettings(
    String name,
    String role,
    boolean active,
    @Nullable String integration,
    @Nullable String model,
    @Nullable BigDecimal maxSessionCostUsd,

    @JsonProperty("max_30d_cost_usd") @Nullable BigDecimal maxRollingCostUsd,

    int maxTurns,
    SkillChoice skills,
    List<AttachedTool> tools,
    List<String> approvals,
    Map<String, Boolean> permissions,
    Guardrails guardrails) {
  private static final int MAX_NAME = 200;
  private static final int MAX_ROLE = 50_000;
  private static final int MAX_TOOLS = 20;

  /** Checks the form of each field. Whether what they name exists is for {@link AgentCheck}. */
  static AgentSettings read(Fields fields) {
    AgentSettings settings = new AgentSettings(
        fields.text("name", MAX_NAME).strip(),
        filled(fields, "role") == null ? "" : fields.text("role", MAX_ROLE),
        fields.flag("active", true),
        filled(fields, "integration"),
        filled(fields, "model"),
        fields.dollars("max_session_cost_usd").orElse(null),
        fields.dollars("max_30d_cost_usd").orElse(null),
        fields.integer("max_turns", 1, 200, 30),
        SkillChoice.read(fields),
        fields.list("tools").stream().map(AttachedTool::read).toList(),
        fields.texts("approvals").stream().distinct().toList(),
        permissions(new Fields(fields.map("permissions"))),
        Guardrails.read(new Fields(fields.map("guardrails"))));
    fields.refuseUnknown();
    if (settings.tools.size() > MAX_TOOLS) {
      throw tooLarge("an agent may have %d tools at most.", MAX_TOOLS);
    }
    return settings;
  }

  static AgentSettings stored(String source) {
    return read(Fields.of(Json.parse(source), "an agent"));
  }

  public boolean permits(Permission permission) {
    return permissions.getOrDefault(Columns.stored(permission), false);
  }

  AgentSettings with(SkillChoice choice) {
    return new AgentSettings(
        name,
        role,
        active,
        integration,
        model,
        maxSessionCostUsd,
        maxRollingCostUsd,
        maxTurns,
        choice,
        tools,
        approvals,
        permissions,
        guardrails);
  }

  private static @Nullable String filled(Fields fields, String key) {
    return fields
        .optionalText(key)
        .map(String::strip)
        .filter(text -> !text.isEmpty())
        .orElse(null);
  }

  private static Map<String, Boolean> permissions(Fields written) {
    Map<String, Boolean> all = new LinkedHashMap<>();
    for (Permission permission : Permission.values()) {
      all.put(
          Columns.stored(permission),
          written.flag(Columns.stored(permission), permission.isOnByDefault()));
    }
    written.refuseUnknown();
    return all;
  }
}
