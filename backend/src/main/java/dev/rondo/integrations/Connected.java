package dev.rondo.integrations;

/** A configured integration with its client. */
public record Connected<C extends IntegrationClient>(
    String id, String name, String type, C client) {}
