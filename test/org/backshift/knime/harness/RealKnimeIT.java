package org.backshift.knime.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.engine.TestExecutionResult.Status;

/** Boots each KNIME once, runs the package {@code inside} there, and reports test by test. */
class RealKnimeIT {
  @TestFactory
  List<DynamicNode> inEveryKnime() throws IOException, InterruptedException {
    List<KnimeInstallation> installations = KnimeInstallation.found();
    List<Path> bundles = new ArrayList<>(Build.bundles());
    bundles.add(TestBundle.assemble());
    List<DynamicNode> results = new ArrayList<>();
    for (KnimeInstallation installation : installations) {
      String name = "KNIME " + installation.version();
      List<Outcome> outcomes = runInside(installation, bundles);
      System.out.println(name + " in " + installation.home() + ": " + outcomes.size() + " tests");
      results.add(dynamicContainer(name, outcomes.stream().map(outcome -> replay(name, outcome))));
    }
    return results;
  }

  private static List<Outcome> runInside(KnimeInstallation installation, List<Path> bundles)
      throws IOException, InterruptedException {
    Path folder = Build.target().resolve("knime-" + installation.version());
    HeadlessKnime knime = new HeadlessKnime(installation, folder, bundles);
    Path results = folder.resolve("outcomes.json");
    List<String> arguments = new ArrayList<>(List.of(results.toString()));
    arguments.addAll(TestBundle.classes(System.getProperty("knime.tests")));
    int status = knime.run(javaOptions(), TestBundle.APPLICATION, arguments);

    assertThat(status).as("KNIME's exit status; see %s", knime.log()).isZero();
    List<Outcome> outcomes =
        List.of(new Gson().fromJson(Files.readString(results), Outcome[].class));
    assertThat(outcomes).as("tests run inside KNIME; see %s", knime.log()).isNotEmpty();
    return outcomes;
  }

  private static List<String> javaOptions() {
    List<String> options = new ArrayList<>();
    options.add("-Xmx2g");
    options.add("-Dbackshift.root=" + Build.root());
    options.add("-Dbackshift.classPath=" + System.getProperty("java.class.path"));
    options.add("-Dbackshift.record=" + System.getProperty("backshift.record", "nothing"));
    return options;
  }

  private static DynamicNode replay(String knime, Outcome outcome) {
    return dynamicTest(
        outcome.name(),
        () -> {
          assumeFalse(outcome.status() == Status.ABORTED, outcome.detail());
          assertThat(outcome.status())
              .withFailMessage("%s, %s: %s", knime, outcome.name(), outcome.detail())
              .isEqualTo(Status.SUCCESSFUL);
        });
  }
}
