package dev.rondo;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.rondo.budgets.Meter;
import dev.rondo.integrations.models.Attempt;
import dev.rondo.integrations.models.Model;
import dev.rondo.integrations.models.Prompt;
import dev.rondo.work.Cancellation;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down, as in docs/architecture.md. */
  private static final List<List<String>> LAYERS = List.of(
      List.of("app"),
      List.of("blocks", "toolbox", "web"),
      List.of("conversations"),
      List.of("runs", "agents"),
      List.of("reports", "snippets", "skills", "recipients"),
      List.of("tools"),
      List.of("deliveries", "budgets"),
      List.of("integrations"),
      List.of("templates", "markup", "tables", "charts", "access", "versions"),
      List.of("db", "work", "bus", "http", "secrets", "formats", "values", "errors"));

  private static final JavaClasses CLASSES = new ClassFileImporter()
      .withImportOption(new ImportOption.DoNotIncludeTests())
      .importPackages("dev.rondo");

  @Test
  void everyPackageHasALayer() {
    assertThat(CLASSES.stream()
            .map(type -> type.getPackageName().split("\\.", -1)[2])
            .distinct())
        .containsExactlyInAnyOrderElementsOf(
            LAYERS.stream().flatMap(List::stream).toList());
  }

  @Test
  void noPackageImportsFromAbove() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .check(CLASSES);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.rondo.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheMeterCallsAModel() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Meter.class)
        .should()
        .callMethod(Model.class, "send", Prompt.class, Attempt.class, Cancellation.class)
        .check(CLASSES);
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> "dev.rondo." + name + "..")
        .toArray(String[]::new);
  }
}
