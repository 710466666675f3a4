package dev.rondo.integrations.models;

public record ToolResult(ToolCall call, String content, boolean error) {
  /** For protocols that have no flag for an error. */
  String markedContent() {
    return error ? "Error: " + content : content;
  }
}
