package dev.rondo.templates;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rondo.formats.Json;
import dev.rondo.values.Rendered;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;

/** Short ways for tests to render. The clock reads 09:30 on Friday 27 March 2026 in Berlin. */
final class Templates {
  static final Clock CLOCK =
      Clock.fixed(Instant.parse("2026-03-27T08:30:00Z"), ZoneId.of("Europe/Berlin"));

  private Templates() {}

  static Snippets snippets(Map<String, ?> sources) {
    Map<String, Template> parsed = new HashMap<>();
    sources.forEach((name, source) -> parsed.put(name, Template.parse((String) source)));
    return new Snippets(parsed);
  }

  static Scope scope(Map<String, ?> variables) {
    return new Scope(new HashMap<>(variables), Snippets.NONE, CLOCK);
  }

  static Rendered render(String template, Map<String, ?> variables) {
    return Template.parse(template).render(scope(variables));
  }

  static String text(String template, Map<String, ?> variables) {
    return render(template, variables).text();
  }

  static String text(String template) {
    return text(template, Map.of());
  }

  static String resource(String name) {
    try (InputStream in = Templates.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("unchecked")
  static Map<String, Object> object(Object json) {
    return (Map<String, Object>) (json instanceof String text ? Json.parseWithFloats(text) : json);
  }
}
