package dev.rondo.integrations;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A configured service with its secrets left out.
 *
 * @param secretsSet the names of the secret settings that have a value
 */
record Integration(
    String id,
    String type,
    String name,
    int version,
    Instant updatedAt,
    Map<String, @Nullable Object> openSettings,
    List<String> secretsSet) {
  /** What an editor needs to name it in a report. */
  Map<String, @Nullable Object> forEditors() {
    Map<String, @Nullable Object> view = new LinkedHashMap<>();
    view.put("id", id);
    view.put("type", type);
    view.put("name", name);
    return view;
  }

  Map<String, @Nullable Object> forAdmins() {
    Map<String, @Nullable Object> view = forEditors();
    view.putAll(openSettings);
    view.put("secrets_set", secretsSet);
    view.put("version", version);
    view.put("updated_at", updatedAt);
    return view;
  }
}
