package org.backshift.knime.inside;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.backshift.knime.harness.Build;
import org.backshift.knime.inside.examples.Canvas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The workflow per node in test/workflows, for KNIME's own test runner. Each fails unless the node
 * finds a known fact of {@link Plant}. {@code -Dbackshift.record=test-workflows} writes those that
 * are missing.
 */
class TestWorkflowsTest {
  /**
   * Among the port's rows that hold the text in its column, one has a number within the tolerance.
   */
  private record Fact(
      String settings,
      String port,
      String textColumn,
      String text,
      String numberColumn,
      double number,
      double tolerance) {}

  private static final String PLANT = "{outputs: [y], inputs: [u], time: t}";

  /**
   * The series z is AR(1) with the weight 0.6. The plant's gain is 2 / (1 - 0.7), and its mean 1 /
   * (1 - 0.7).
   */
  private static final Map<Backshift, Fact> FACTS =
      Map.ofEntries(
          entry(
              Backshift.ALIGN,
              new Fact("{time: t, step: '600'}", "aligned", "t", "600", "y", 1 / 0.3, 0.6)),
          entry(Backshift.ARMAX, new Fact(PLANT, "model", "term", "input", "value", 2, 0.15)),
          entry(
              Backshift.AR,
              new Fact("{outputs: [z], time: t}", "model", "term", "ar", "value", 0.6, 0.1)),
          entry(
              Backshift.ORDER,
              new Fact("{outputs: [z], time: t}", "model", "term", "ar", "value", 0.6, 0.1)),
          entry(Backshift.PROCESS, new Fact(PLANT, "process", "input", "u", "gain", 2 / 0.3, 1)),
          entry(Backshift.ARMMAX, new Fact(PLANT, "model", "term", "input", "value", 2, 0.15)),
          entry(
              Backshift.RESIDUALS,
              new Fact("{}", "tests", "test", "ljung-box", "p_value", 1, 0.99)),
          entry(
              Backshift.FORECAST,
              new Fact("{outputs: [z], time: t}", "scores", "output", "z", "rmse", 1, 0.1)),
          entry(Backshift.PREDICT, new Fact("{}", "scores", "output", "y", "rmse", 0.5, 0.05)),
          entry(
              Backshift.RESPONSE,
              new Fact("{}", "responses", "response", "step", "value", 2 / 0.3, 0.4)));

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void runsWithoutAMessage(Backshift kind) throws Exception {
    Path archive = Build.root().resolve("test/workflows/" + kind.command + ".knwf");
    if (System.getProperty("backshift.record").contains("test-workflows")
        && !Files.exists(archive)) {
      record(kind, archive);
    }
    Path unpacked = Archives.unpack(archive, folder.resolve("unpacked"));
    try (Workflow workflow = Workflow.open(unpacked)) {
      workflow.execute();
      // KNIME's test runner counts a warning as a failure.
      assertThat(workflow.node(kind.title).message()).isEmpty();
    }
  }

  @Test
  void theCheckFailsOnAWrongNumber() throws Exception {
    try (Workflow workflow = Workflow.create(folder)) {
      Port data = Plant.simulate(20, 1).add(workflow);
      Node within =
          StandardNodes.requireRows(workflow, StandardNodes.rowFilter(workflow, data, "u", -1, 1));
      Node beyond =
          StandardNodes.requireRows(workflow, StandardNodes.rowFilter(workflow, data, "u", 2, 3));
      workflow.manager().executeAllAndWaitUntilDone();

      assertThat(within.state()).isEqualTo("EXECUTED");
      assertThat(beyond.state()).isNotEqualTo("EXECUTED");
    }
  }

  private void record(Backshift kind, Path archive) throws Exception {
    Fact fact = FACTS.get(kind);
    Archives.record(
        folder.resolve(kind.command),
        archive,
        workflow -> {
          Canvas canvas = new Canvas(workflow);
          canvas.explain(
              """
              Test of %s
              The data is simulated: y(t) = 1 + 0.7 y(t-1) + 2 u(t-2) + e(t) + 0.5 e(t-1), where e has \
              the standard deviation 0.5, and z(t) = 0.6 z(t-1) + noise. The last node fails unless \
              the result agrees with that."""
                  .formatted(kind.title));
          writePlant(
              Files.createDirectories(workflow.folder().resolve("data")).resolve("plant.csv"));
          Port data = StandardNodes.csvReaderInDataArea(workflow, "plant.csv");
          canvas.place(data.node(), 0, 1, "Simulated data");
          Port model = null;
          if (!kind.isLearner()) {
            Node learner = Backshift.ARMAX.add(workflow, data).configure(PLANT);
            model = canvas.place(learner, 1, 0, "Its model").port("model");
          }
          Node node = kind.addBehind(workflow, model, data).configure(fact.settings);
          Port result = canvas.place(node, 2, 1, "Under test").port(fact.port);
          Port rows = StandardNodes.rowFilter(workflow, result, fact.textColumn, fact.text);
          canvas.place(rows.node(), 3, 1, fact.textColumn + " is " + fact.text);
          Port close =
              StandardNodes.rowFilter(
                  workflow,
                  rows,
                  fact.numberColumn,
                  fact.number - fact.tolerance,
                  fact.number + fact.tolerance);
          canvas.place(close.node(), 4, 1, fact.numberColumn + " is as expected");
          canvas.place(StandardNodes.requireRows(workflow, close), 5, 1, "Fail if none is");
        });
  }

  private static void writePlant(Path file) throws IOException {
    Plant plant = Plant.simulate(600, 1);
    Random random = new Random(2);
    StringBuilder csv = new StringBuilder("t,u,y,z\n");
    double last = 0;
    for (int row = 0; row < plant.output().length; row++) {
      last = 0.6 * last + random.nextGaussian();
      csv.append(
          String.format(
              Locale.ROOT,
              "%d,%.4f,%.4f,%.4f\n",
              row,
              plant.input()[row],
              plant.output()[row],
              last));
    }
    Files.writeString(file, csv);
  }
}
