package dev.rondo.conversations;

import dev.rondo.tools.Schema;
import java.util.List;

/** A field that the agent must, or may, fill in through {@code submit_result}. */
public record OutputField(
    String name, Type type, List<String> values, boolean required, String description) {
  public enum Type {
    STRING,
    NUMBER,
    BOOLEAN,
    ENUM,
    /** Of strings. */
    LIST
  }

  static Schema schemaOf(List<OutputField> fields) {
    Schema all = Schema.object();
    for (OutputField field : fields) {
      all = field.required
          ? all.required(field.name, field.schema())
          : all.optional(field.name, field.schema());
    }
    return all;
  }

  private Schema schema() {
    return switch (type) {
      case STRING -> Schema.text(description);
      case NUMBER -> Schema.of(Schema.Type.NUMBER, description);
      case BOOLEAN -> Schema.of(Schema.Type.BOOLEAN, description);
      case ENUM -> Schema.choice(description, values);
      case LIST -> Schema.texts(description);
    };
  }
}
