package org.backshift.estimators.numerics;

import java.util.Arrays;

/**
 * Divides a vector signal by a matrix polynomial: x(t) becomes x(t) - sum P(k) x(t-k). It remembers
 * its last outputs, so a long signal can pass in pieces.
 */
public final class RecursiveFilter {
  private final int size;
  private final int memory;
  private final double[][] weights;

  /** The last outputs, oldest first, components interleaved. */
  private final double[] history;

  /** Takes the polynomial in the layout of {@link MatrixPolynomials}, and starts at rest. */
  public RecursiveFilter(double[][] polynomial, int size) {
    this.size = size;
    memory = polynomial.length * size;
    history = new double[memory];
    weights = new double[size][memory];
    for (int lag = 1; lag <= polynomial.length; lag++) {
      for (int component = 0; component < size; component++) {
        System.arraycopy(
            polynomial[lag - 1], component * size, weights[component], memory - lag * size, size);
      }
    }
  }

  public void reset() {
    Arrays.fill(history, 0);
  }

  /** Sets the output that came {@code lag} steps before the next one. */
  public void setPast(int lag, int component, double value) {
    history[memory - lag * size + component] = value;
  }

  /** Filters the rows from {@code from} up to, but without, {@code to}, in place. */
  public void forward(double[][] columns, int from, int to) {
    run(columns, from, to - from, 1);
  }

  /** Filters the same rows in place, last row first. */
  public void backward(double[][] columns, int from, int to) {
    run(columns, to - 1, to - from, -1);
  }

  private void run(double[][] columns, int first, int rows, int direction) {
    if (memory == 0) {
      return;
    }
    if (size == 1 && memory <= 4) {
      runShortScalar(columns[0], first, rows, direction);
    } else if (size == 2 && memory <= 4) {
      runShortPair(columns[0], columns[1], first, rows, direction);
    } else {
      runGeneral(columns, first, rows, direction);
    }
  }

  private void runGeneral(double[][] columns, int first, int rows, int direction) {
    double[] buffer = Arrays.copyOf(history, memory + rows * size);
    for (int step = 0, row = first; step < rows; step++, row += direction) {
      int window = step * size;
      for (int component = 0; component < size; component++) {
        double[] weight = weights[component];
        double value = columns[component][row];
        for (int index = 0; index < weight.length; index++) {
          value -= weight[index] * buffer[window + index];
        }
        buffer[window + memory + component] = value;
        columns[component][row] = value;
      }
    }
    System.arraycopy(buffer, rows * size, history, 0, memory);
  }

  // The two commonest shapes keep their past in registers, which is several times faster.

  private void runShortScalar(double[] column, int first, int rows, int direction) {
    double[] weight = lastFour(weights[0]);
    double[] past = lastFour(history);
    double fourth = past[0];
    double third = past[1];
    double second = past[2];
    double latest = past[3];
    for (int step = 0, row = first; step < rows; step++, row += direction) {
      double value =
          column[row]
              - weight[0] * fourth
              - weight[1] * third
              - weight[2] * second
              - weight[3] * latest;
      column[row] = value;
      fourth = third;
      third = second;
      second = latest;
      latest = value;
    }
    remember(fourth, third, second, latest);
  }

  private void runShortPair(double[] upper, double[] lower, int first, int rows, int direction) {
    double[] top = lastFour(weights[0]);
    double[] bottom = lastFour(weights[1]);
    double[] past = lastFour(history);
    double olderUpper = past[0];
    double olderLower = past[1];
    double latestUpper = past[2];
    double latestLower = past[3];
    for (int step = 0, row = first; step < rows; step++, row += direction) {
      double nextUpper =
          upper[row]
              - top[0] * olderUpper
              - top[1] * olderLower
              - top[2] * latestUpper
              - top[3] * latestLower;
      double nextLower =
          lower[row]
              - bottom[0] * olderUpper
              - bottom[1] * olderLower
              - bottom[2] * latestUpper
              - bottom[3] * latestLower;
      upper[row] = nextUpper;
      lower[row] = nextLower;
      olderUpper = latestUpper;
      olderLower = latestLower;
      latestUpper = nextUpper;
      latestLower = nextLower;
    }
    remember(olderUpper, olderLower, latestUpper, latestLower);
  }

  private double[] lastFour(double[] values) {
    double[] padded = new double[4];
    System.arraycopy(values, 0, padded, 4 - memory, memory);
    return padded;
  }

  private void remember(double... lastFour) {
    System.arraycopy(lastFour, 4 - memory, history, 0, memory);
  }
}
