package org.backshift.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backshift.knime.harness.Folders;
import org.backshift.knime.harness.HeadlessKnime;
import org.backshift.knime.harness.KnimeInstallation;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Installs the update site with the real p2 director, and runs the examples in what it made. */
class InstallIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path scratch;

  @Test
  void withoutKnimeOnlyTheEstimatorsInstall() throws IOException, InterruptedException {
    Director director = new Director(scratch);
    director.startBare();

    assertThatIOException()
        .isThrownBy(() -> director.installFromSite(Director.FEATURE))
        .withMessageMatching(
            "(?s).*Missing requirement.*org\\.knime\\..*\\[5\\.8\\.0,6\\.0\\.0\\).*");
    director.installFromSite("org.backshift.estimators");

    assertThat(director.home().resolve("plugins"))
        .isDirectoryContaining("glob:**/org.backshift.estimators_*.jar");
  }

  @TestFactory
  List<DynamicNode> inACopyOfEveryKnime() throws IOException {
    List<DynamicNode> results = new ArrayList<>();
    for (KnimeInstallation original : KnimeInstallation.found()) {
      Director director = new Director(scratch.resolve("copy-" + results.size()));
      results.add(
          dynamicContainer(
              "KNIME " + original.version(),
              List.of(
                  dynamicTest("installs 1.0.0, and updates it", () -> install(director, original)),
                  batchTest(
                      director, "identify-a-plant", "forecast.csv", "Prediction (temperature)"),
                  batchTest(director, "forecast-sales", "forecast.csv", "2025-12"),
                  batchTest(director, "monitor-a-fleet", "alerts.csv", "pump-07"),
                  dynamicTest("uninstalls", () -> uninstall(director)))));
    }
    return results;
  }

  private static void install(Director director, KnimeInstallation original)
      throws IOException, InterruptedException {
    director.startFrom(original);
    director.installFirstRelease();
    Path bundleList = director.home().resolve(Director.BUNDLE_LIST);
    assertThat(bundleList)
        .content()
        .contains("org.backshift.estimators,1.0.0,", "org.backshift.knime,1.0.0,");

    director.updateFromSite(Director.FEATURE);

    assertThat(Files.readAllLines(bundleList))
        .filteredOn(line -> line.startsWith("org.backshift."))
        .hasSize(2)
        .allMatch(line -> line.matches("[a-z.]+,\\d+\\.\\d+\\.\\d+\\.v\\d{12},.*"));
    assertThat(director.home().resolve("features"))
        .isDirectoryContaining("glob:**/org.backshift.knime.feature_*");
  }

  private static void uninstall(Director director) throws IOException, InterruptedException {
    director.uninstall(Director.FEATURE);

    assertThat(director.home().resolve(Director.BUNDLE_LIST))
        .content()
        .contains("org.knime.core,")
        .doesNotContain("org.backshift");
  }

  private static DynamicNode batchTest(
      Director director, String example, String written, String expected) {
    return dynamicTest(
        "the batch executor runs " + example,
        () ->
            assertThat(runInBatch(director.home(), example).resolve("data").resolve(written))
                .content()
                .contains(expected));
  }

  /** Returns the workflow's folder. */
  private static Path runInBatch(Path home, String example)
      throws IOException, InterruptedException {
    KnimeInstallation installed = new KnimeInstallation(home);
    assumeTrue(
        installed.version().startsWith("5.8.") && installed.bundle("org.knime.product").isPresent(),
        "Only KNIME 5.8 comes with the batch executor.");
    Path folder = Folders.emptied(home.resolveSibling(example));
    Path workflow = Dist.unzip(Dist.EXAMPLES.resolve(example + ".knwf"), folder).resolve(example);
    HeadlessKnime knime =
        new HeadlessKnime(installed, folder.resolve("run"), installedBundles(home));

    int status =
        knime.run(
            List.of(),
            "org.knime.product.KNIME_BATCH_APPLICATION",
            List.of("-workflowDir=" + workflow, "-reset", "-nosave", "-failonloaderror"));

    assertThat(status).as(Files.readString(knime.log())).isZero();
    return workflow;
  }

  /** The jars that p2 has entered for Backshift. A line is: name, version, file, level, start. */
  private static List<Path> installedBundles(Path home) throws IOException {
    return Files.readAllLines(home.resolve(Director.BUNDLE_LIST)).stream()
        .filter(line -> line.startsWith("org.backshift."))
        .map(line -> home.resolve(line.split(",", -1)[2]))
        .toList();
  }
}
