package org.backshift.estimators;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.backshift.estimators";

  /** Each layer may use itself and the layers before it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of(ROOT),
          packages("numerics"),
          packages("model"),
          packages("screening"),
          packages("engine"),
          packages("general"),
          packages("season"),
          packages("multistage", "exactar", "ld2", "armmax", "residuals", "predict", "response"),
          packages("search"),
          packages("structured", "process", "forecast"),
          packages("table", "report"),
          packages("analysis"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  private static List<String> packages(String... names) {
    return List.of(names).stream().map(name -> ROOT + "." + name + "..").toList();
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).stream().flatMap(List::stream).toArray(String[]::new);
  }

  @Test
  void noLayerKnowsALaterOne() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers(0, layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers(layer, LAYERS.size()))
          .check(CLASSES);
    }
  }

  @Test
  void everyClassBelongsToALayer() {
    classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(CLASSES);
  }
}
