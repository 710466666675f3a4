package dev.rondo.formats;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import dev.rondo.values.Passage;
import java.io.IOException;

/** Outside Rondo a passage is just its text. */
final class PassageSerializer extends JsonSerializer<Passage> {
  @Override
  public void serialize(Passage passage, JsonGenerator out, SerializerProvider provider)
      throws IOException {
    out.writeString(passage.content().text());
  }
}
