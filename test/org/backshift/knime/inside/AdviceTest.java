package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.backshift.knime.harness.Build;
import org.backshift.knime.harness.Folders;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.DoubleCell;

/** Advice names a field of the dialog, and never a flag of the command. */
class AdviceTest extends InWorkflow {
  private Node learnerOfATrend() throws Exception {
    Random random = new Random(1);
    double[] walk =
        DoubleStream.iterate(0, last -> last + 0.2 + random.nextGaussian()).limit(300).toArray();
    Port data =
        Extra.table(
            workflow,
            walk.length,
            List.of(new Extra("y", DoubleCell.TYPE, row -> new DoubleCell(walk[row]))));
    return Backshift.AR.add(workflow, data).configure("{outputs: [y], difference: 0}");
  }

  @Test
  void inTheWarningTheSummaryAndTheReport() throws Exception {
    Node node = learnerOfATrend();
    workflow.execute();

    String title =
        new Dialog(node).fields().getAsJsonObject("difference").get("title").getAsString();
    String report = node.view().replace("&#x27;", "'");
    assertThat(List.of(node.message(), node.port("summary").rows().texts("message").get(0), report))
        .allMatch(text -> text.contains("(setting '" + title + "': 1)"), "names the field")
        .noneMatch(text -> text.contains("--difference"));
  }

  @Test
  void anInterceptThatIsTickedInVainIsNamed() throws Exception {
    Node ticked = learnerOfATrend().configure("{difference: 2}");
    Node unticked = learnerOfATrend().configure("{difference: 2, intercept: false}");
    workflow.execute();

    assertThat(ticked.message()).contains("The intercept is left out", "'Fit a constant level'");
    assertThat(unticked.message()).doesNotContain("intercept");
  }

  @Test
  void inAnError() throws Exception {
    Port data = Plant.simulate(200, 1).add(workflow);
    Node predictor =
        Backshift.PREDICT
            .add(workflow, learner(data).port("model"), data)
            .configure("{horizon: 9}");
    workflow.manager().executeAllAndWaitUntilDone();

    assertThat(predictor.message())
        .contains("(setting 'Hold inputs at their last value')")
        .doesNotContain("--");
  }

  /** A flag in any other form than the one that is reworded would reach the user. */
  @Test
  void everyFlagInTheAnalysesStandsInAParenthesisOfItsOwn() throws IOException {
    Path sources = Build.root().resolve("estimators/src/main/java");
    List<String> texts = new ArrayList<>();
    for (Path file : Folders.files(sources)) {
      Files.readAllLines(sources.resolve(file)).stream()
          .filter(line -> !line.matches("\\s*(/?\\*|//).*") && line.matches(".*\".*--[a-z].*"))
          .forEach(texts::add);
    }

    assertThat(texts)
        .isNotEmpty()
        .map(
            line ->
                line.replaceAll(
                    "\\(--[a-z-]+( [^ ()]+)?((,| or| and)? --[a-z-]+( [^ ()]+)?)*\\)", ""))
        .map(line -> line.replaceAll("\"--[a-z-]+\"", ""))
        .filteredOn(line -> line.matches(".*\".*(?<!\\w)--[a-z].*"))
        .isEmpty();
  }
}
