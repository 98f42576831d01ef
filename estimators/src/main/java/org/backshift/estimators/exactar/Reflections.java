package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.Optional;

/**
 * The Levinson recursion between a polynomial [1, a1, ..., ap], in the paper's signs, and its
 * reflection coefficients. The polynomial is stable exactly when they all lie between -1 and 1.
 */
final class Reflections {
  private Reflections() {}

  /** The polynomial of the next order. */
  static double[] stepUp(double[] polynomial, double reflection) {
    int order = polynomial.length;
    double[] next = Arrays.copyOf(polynomial, order + 1);
    for (int lag = 1; lag <= order; lag++) {
      next[lag] += reflection * polynomial[order - lag];
    }
    return next;
  }

  /** The polynomials of every order from 0 up. */
  static double[][] ladder(double[] reflections) {
    double[][] ladder = new double[reflections.length + 1][];
    ladder[0] = new double[] {1};
    for (int order = 1; order < ladder.length; order++) {
      ladder[order] = stepUp(ladder[order - 1], reflections[order - 1]);
    }
    return ladder;
  }

  static double[] polynomial(double[] reflections) {
    return ladder(reflections)[reflections.length];
  }

  /** The reflection coefficients, or nothing unless the polynomial is stable. */
  static Optional<double[]> of(double[] polynomial) {
    double[] reflections = new double[polynomial.length - 1];
    double[] current = polynomial;
    for (int order = reflections.length; order > 0; order--) {
      double reflection = current[order];
      if (!(Math.abs(reflection) < 1)) {
        return Optional.empty();
      }
      reflections[order - 1] = reflection;
      double[] lower = new double[order];
      for (int lag = 0; lag < order; lag++) {
        lower[lag] = (current[lag] - reflection * current[order - lag]) / shrinkage(reflection);
      }
      current = lower;
    }
    return Optional.of(reflections);
  }

  /** 1 - reflection^2: the factor by which this order lowers the prediction error's variance. */
  static double shrinkage(double reflection) {
    return (1 - reflection) * (1 + reflection);
  }

  /** The polynomial's value at z = 1. */
  static double sum(double[] polynomial) {
    double sum = 0;
    for (double coefficient : polynomial) {
      sum += coefficient;
    }
    return sum;
  }
}
