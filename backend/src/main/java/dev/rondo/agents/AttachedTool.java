package dev.rondo.agents;

import dev.rondo.formats.Fields;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A tool that someone has added to an agent.
 *
 * @param integration fixed: a model can override the defaults, but never this
 */
public record AttachedTool(
    String tool, @Nullable String integration, Map<String, @Nullable Object> defaults) {
  static AttachedTool read(@Nullable Object written) {
    Fields fields = Fields.of(written, "each tool");
    Map<String, @Nullable Object> defaults = new LinkedHashMap<>(fields.map("defaults"));
    defaults.values().removeIf(Objects::isNull);
    AttachedTool attached = new AttachedTool(
        fields.text("tool"), fields.optionalText("integration").orElse(null), defaults);
    fields.refuseUnknown();
    return attached;
  }
}
