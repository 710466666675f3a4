package dev.rondo.reports;

import static java.util.Objects.requireNonNull;

import dev.rondo.errors.Failure;
import dev.rondo.errors.Problem;
import dev.rondo.formats.FieldFailure;
import dev.rondo.formats.YamlDocument;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what is wrong with a report, each fault with its line in the document. */
final class Problems {
  private static final int MOST = 100;

  private final YamlDocument document;
  private final Set<Problem> found = new LinkedHashSet<>();

  Problems(YamlDocument document) {
    this.document = document;
  }

  /** Notes a failure in one of the document's objects that is not, or not yet, a named block. */
  void add(Map<String, @Nullable Object> written, Failure failure) {
    int line = line(written, failure);
    add(new Problem("line " + line + ": " + failure.getMessage(), null, line));
  }

  void add(Draft block, Failure failure) {
    add(new Problem(
        SettingFailure.inBlock(block.name, failure), block.name, line(block.written, failure)));
  }

  List<Problem> inOrder() {
    return found.stream()
        .sorted(Comparator.comparing(problem -> requireNonNull(problem.line())))
        .toList();
  }

  private void add(Problem problem) {
    if (found.size() < MOST) {
      found.add(problem);
    }
  }

  private int line(Map<String, @Nullable Object> written, Failure failure) {
    return switch (failure) {
      case SettingFailure setting -> document.line(written, setting.key(), setting.line());
      case FieldFailure field -> document.line(written, field.key());
      default -> document.line(written, "name");
    };
  }
}
