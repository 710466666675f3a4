package dev.rondo.integrations.models;

/** @param arguments JSON text as the model wrote it, which may be invalid */
public record ToolCall(String id, String name, String arguments) {}
