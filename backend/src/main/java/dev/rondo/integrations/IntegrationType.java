package dev.rondo.integrations;

import dev.rondo.formats.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A kind of outside service: its settings, and how to make a client from them. */
public interface IntegrationType<C extends IntegrationClient> {
  /** The {@code type} in the API, such as {@code smtp}. */
  String name();

  String title();

  /** Every setting, in the order of the form. */
  List<IntegrationField> fields();

  /**
   * Checks the settings and makes a client, without touching the network.
   *
   * @throws Failure when a setting is wrong
   */
  C connect(Fields settings);

  /** Flags that only one integration may have. Saving one with it clears it on the others. */
  default List<String> exclusiveFlags() {
    return List.of();
  }

  /** Moves secrets that were typed into an open setting, such as a URL, to their own setting. */
  default Map<String, @Nullable Object> separateSecrets(Map<String, @Nullable Object> settings) {
    return settings;
  }
}
