package dev.rondo.tables;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.SerializerProvider;
import dev.rondo.formats.Json;
import dev.rondo.values.Column;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result as an array of row objects. */
final class JsonFile {
  private JsonFile() {}

  static void write(List<Column> columns, Iterable<List<@Nullable Object>> rows, OutputStream out)
      throws IOException {
    // Never closed: that would end the array, and make a broken transfer look complete.
    JsonGenerator json = Json.MAPPER.createGenerator(out);
    SerializerProvider values = Json.MAPPER.getSerializerProviderInstance();
    json.writeStartArray();
    for (List<@Nullable Object> row : rows) {
      json.writeStartObject();
      for (int i = 0; i < columns.size(); i++) {
        values.defaultSerializeField(columns.get(i).name(), row.get(i), json);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.flush();
  }
}
