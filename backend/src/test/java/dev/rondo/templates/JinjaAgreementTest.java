package dev.rondo.templates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rondo.errors.LineFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case holds a template and what Jinja 3.1.6 gave for it. */
class JinjaAgreementTest {
  private static final Map<String, Object> ENVIRONMENT =
      Templates.object(Templates.resource("environment.json"));
  private static final Scope SCOPE = new Scope(
      Templates.object(ENVIRONMENT.get("context")),
      Templates.snippets(Templates.object(ENVIRONMENT.get("snippets"))),
      Templates.CLOCK);

  @ParameterizedTest
  @ValueSource(strings = {"cases.jsonl", "generated.jsonl", "mended.jsonl"})
  void givesWhatJinjaGives(String file) {
    List<String> cases = Templates.resource(file).lines().toList();

    assertThat(cases).isNotEmpty();
    assertThat(cases.stream().flatMap(line -> difference(line).stream())).isEmpty();
  }

  /** For a fresh batch from {@code bench/templates/generate_cases.py}. */
  @Test
  @EnabledIfSystemProperty(named = "jinja.cases", matches = ".+")
  void givesWhatJinjaGivesInAnotherFile() throws IOException {
    List<String> cases = Files.readAllLines(Path.of(System.getProperty("jinja.cases")));

    assertThat(cases.stream().flatMap(line -> difference(line).stream())).isEmpty();
  }

  static Optional<String> difference(String line) {
    Map<String, Object> example = Templates.object(line);
    String template = (String) example.get("template");
    Object expected = example.get("expected");
    String actual;
    try {
      actual = Template.parse(template).render(SCOPE).text();
    } catch (LineFailure failure) {
      actual = expected == null ? null : "failed: " + failure.getMessage();
    } catch (RuntimeException bug) {
      actual = "crashed: " + bug + " at " + bug.getStackTrace()[0];
    }
    return Objects.equals(actual, expected)
        ? Optional.empty()
        : Optional.of("\n%s\n  Jinja: %s\n  Rondo: %s"
            .formatted(template, expected == null ? "an error" : expected, actual));
  }
}
