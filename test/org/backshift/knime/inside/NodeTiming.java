package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.def.DoubleCell;

/**
 * Timings through the nodes, in a heap of 2 GB. They are no part of the tests: {@code
 * -Dknime.tests=Timing} runs them, and KNIME's console.log gets the figures.
 */
class NodeTiming extends InWorkflow {
  private static final int GROUPS = 10_000;
  private static final int ROWS = 1000;

  @ParameterizedTest
  @ValueSource(ints = {2, 1})
  void orderSelectOnAFleet(int threads) throws Exception {
    double[] values = secondExample(GROUPS * ROWS);
    Port data =
        Extra.table(
            workflow,
            values.length,
            List.of(
                Extra.texts("sensor", row -> "sensor " + row / ROWS),
                new Extra("y", DoubleCell.TYPE, row -> new DoubleCell(values[row]))));
    workflow.execute();
    Node node =
        Backshift.ORDER
            .add(workflow, data)
            .configure("{outputs: [y], group: sensor, threads: %d}".formatted(threads));

    Duration before = processorTime();
    long start = System.nanoTime();
    workflow.execute();
    long used = processorTime().minus(before).toSeconds();
    print(
        "%d groups of %d rows on %d threads, with %d s of CPU"
            .formatted(GROUPS, ROWS, threads, used),
        start);

    assertThat(node.port("summary").rows().texts("status"))
        .hasSize(GROUPS)
        .doesNotContain("failed");
  }

  /** Once while the table is read, and once in the analysis. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RESPONSE")
  void cancelOnMillionsOfRows(Backshift kind) throws Exception {
    Port model = learner(Plant.simulate(ROWS, 1).add(workflow)).port("model");
    Port data = Plant.simulate(3_000_000, 2).add(workflow);
    workflow.execute();
    Node node = kind.addBehind(workflow, model, data);
    if (kind.isLearner()) {
      node.configure(kind.leastSettings());
    }
    for (double share : new double[] {0, 0.0999}) {
      Cancelling.runUntil(node, share);
      long start = System.nanoTime();
      Cancelling.cancel(node);
      print("cancelling " + kind.title + " at " + share, start);
    }
  }

  /** Ribeiro and Moura's second example, an ARMA(6, 4), as white noise through its root pairs. */
  private static double[] secondExample(int rows) {
    Random noise = new Random(1);
    double[] values = new double[rows];
    Arrays.setAll(values, row -> noise.nextGaussian());
    for (double[] zero : List.of(pair(0.95, 70), pair(0.95, 110))) {
      for (int row = rows - 1; row >= 2; row--) {
        values[row] -= zero[0] * values[row - 1] + zero[1] * values[row - 2];
      }
    }
    for (double[] pole : List.of(pair(0.95, 50), pair(0.9, 90), pair(0.95, 130))) {
      for (int row = 2; row < rows; row++) {
        values[row] += pole[0] * values[row - 1] + pole[1] * values[row - 2];
      }
    }
    return values;
  }

  private static double[] pair(double modulus, double degrees) {
    return new double[] {2 * modulus * Math.cos(Math.toRadians(degrees)), -modulus * modulus};
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private static void print(String what, long start) {
    System.out.printf(Locale.ROOT, "Timing: %s: %.2f s%n", what, (System.nanoTime() - start) / 1e9);
  }
}
