package dev.rondo.integrations.models;

import java.util.List;

/** All that a model is told for one call. */
public record Prompt(String system, List<Message> messages, List<ToolSpec> tools) {}
