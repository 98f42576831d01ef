package org.backshift.estimators.screening;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.backshift.estimators.model.Series;

/** Simulated records of first-order plants, whose truth is in the arguments. */
public final class PlantRecords {
  private PlantRecords() {}

  /** Values of 1 and -1, each held for {@code hold} rows. */
  public static double[] binary(Random random, int rows, int hold) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row += hold) {
      Arrays.fill(values, row, Math.min(rows, row + hold), random.nextBoolean() ? 1 : -1);
    }
    return values;
  }

  /** The response of a plant that was at rest under the input's first value. */
  public static double[] lagged(double[] input, double gain, double timeConstant, int delay) {
    double pole = Math.exp(-1 / timeConstant);
    double[] output = new double[input.length];
    double state = gain * input[0];
    for (int row = 0; row < input.length; row++) {
      state = pole * state + gain * (1 - pole) * input[Math.max(0, row - delay)];
      output[row] = state;
    }
    return output;
  }

  public static double[] noisy(Random random, double[] values, double level, double deviation) {
    return Arrays.stream(values)
        .map(value -> level + value + deviation * random.nextGaussian())
        .toArray();
  }

  /** Columns y and u. */
  public static Series of(double[] output, double[] input) {
    return Series.of(List.of("y"), new double[][] {output}, List.of("u"), new double[][] {input});
  }

  /** Gain 2 and time constant 10, with y around 60, u around 50 and sensor noise of 0.1. */
  public static Series plant(long seed, int rows, int delay) {
    Random random = new Random(seed);
    double[] input = binary(random, rows, 15);
    return of(noisy(random, lagged(input, 2, 10, delay), 60, 0.1), noisy(random, input, 50, 0));
  }

  /** Gain 2, time constant 20 and delay 3 under PI control, with a wandering load. */
  public static Series loop(long seed, int rows, double setPointSize) {
    Random random = new Random(seed);
    double pole = Math.exp(-1 / 20.0);
    double[] setPoint = binary(random, rows, 100);
    double[] input = new double[rows];
    double[] output = new double[rows];
    double state = 0;
    double load = 0;
    double integral = 0;
    for (int row = 3; row < rows; row++) {
      state = pole * state + 2 * (1 - pole) * input[row - 3];
      load = 0.98 * load + 0.03 * random.nextGaussian();
      output[row] = state + load + 0.05 * random.nextGaussian();
      double error = setPointSize * setPoint[row] - output[row];
      integral += error;
      input[row] = 0.8 * (error + integral / 20);
    }
    return of(output, input);
  }
}
