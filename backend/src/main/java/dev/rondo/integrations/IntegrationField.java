package dev.rondo.integrations;

import java.util.List;

/**
 * One setting of an integration, as its form shows it.
 *
 * @param example shown while the field is empty
 * @param options the values of a choice, the default first
 */
public record IntegrationField(
    String name,
    String label,
    Kind kind,
    boolean required,
    String example,
    String help,
    List<String> options) {
  public enum Kind {
    TEXT,
    NUMBER,
    FLAG,
    CHOICE,
    SECRET,
    /** Names with secret values, such as HTTP headers. */
    SECRET_MAP,
    /** Model names, each with {@code {input, output, cache_read, cache_write}}. */
    PRICES
  }

  public static IntegrationField required(
      String name, String label, Kind kind, String example, String help) {
    return new IntegrationField(name, label, kind, true, example, help, List.of());
  }

  public static IntegrationField optional(
      String name, String label, Kind kind, String example, String help) {
    return new IntegrationField(name, label, kind, false, example, help, List.of());
  }

  public static IntegrationField choice(String name, String label, String help, String... options) {
    return new IntegrationField(name, label, Kind.CHOICE, false, "", help, List.of(options));
  }

  boolean holdsSecret() {
    return kind == Kind.SECRET || kind == Kind.SECRET_MAP;
  }
}
