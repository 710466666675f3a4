package dev.rondo.integrations.models;

import java.util.Map;

/** @param schema the JSON Schema of the tool's input, an object */
public record ToolSpec(String name, String description, Map<String, Object> schema) {}
