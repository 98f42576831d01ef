package org.backshift.knime.inside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.knime.core.data.def.DoubleCell;

/** Seeded measurements of y(t) = 1 + 0.7 y(t-1) + 2 u(t-2) + e(t) + 0.5 e(t-1). */
final class Plant {
  private final double[] input;
  private final double[] output;

  private Plant(double[] input, double[] output) {
    this.input = input;
    this.output = output;
  }

  double[] input() {
    return input;
  }

  double[] output() {
    return output;
  }

  Plant rows(int from, int to) {
    return new Plant(Arrays.copyOfRange(input, from, to), Arrays.copyOfRange(output, from, to));
  }

  static Plant simulate(int rows, long seed) {
    Random random = new Random(seed);
    double[] input = random.doubles(rows, -1, 1).toArray();
    double[] output = new double[rows];
    double lastError = 0;
    for (int row = 0; row < rows; row++) {
      double error = 0.5 * random.nextGaussian();
      double past = row < 2 ? 0.7 / 0.3 : 0.7 * output[row - 1] + 2 * input[row - 2];
      output[row] = 1 + past + error + 0.5 * lastError;
      lastError = error;
    }
    return new Plant(input, output);
  }

  /** Two plants with their rows mixed and a few gaps: columns t, plant, run, u, y, z and level. */
  static Path writeFleet(Path file) throws IOException {
    int rows = 240;
    List<Plant> plants = List.of(simulate(rows, 1), simulate(rows, 2));
    Plant other = simulate(rows, 3);
    StringBuilder csv = new StringBuilder("t,plant,run,u,y,z,level\n");
    for (int row = 0; row < rows; row++) {
      for (int index = 0; index < plants.size(); index++) {
        Plant plant = plants.get(index);
        csv.append(
            "%s,%s,%s,%s,%s,%s,%s\n"
                .formatted(
                    row,
                    index == 0 ? "north" : "south",
                    row < rows / 2 ? "first" : "second",
                    plant.input[row],
                    row == 100 + index ? "" : plant.output[row],
                    other.output[row] + 0.3 * plant.input[row],
                    50 + plant.output[row]));
      }
    }
    return Files.writeString(file, csv);
  }

  /** A source node with the columns u and y, and any further ones. */
  Port add(Workflow workflow, Extra... extras) throws Exception {
    List<Extra> columns = new ArrayList<>();
    columns.add(new Extra("u", DoubleCell.TYPE, row -> new DoubleCell(input[row])));
    columns.add(new Extra("y", DoubleCell.TYPE, row -> new DoubleCell(output[row])));
    columns.addAll(List.of(extras));
    return Extra.table(workflow, output.length, columns);
  }
}
