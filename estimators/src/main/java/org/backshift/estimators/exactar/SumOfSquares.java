package org.backshift.estimators.exactar;

import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * The paper's quadratic form N a'R(Y)a of equation (4), written as weighted squares of prediction
 * errors, at given reflection coefficients and mean.
 *
 * @param gradient by each reflection coefficient, then by the mean
 */
@SuppressWarnings("ArrayRecordComponent")
record SumOfSquares(double value, double[] gradient) {
  static SumOfSquares of(SufficientStatistic data, double[] reflections, double mean) {
    int order = reflections.length;
    double[][] ladder = Levinson.filters(reflections);
    double[][] slopes = new double[order + 1][];
    double[] sums = new double[order + 1];
    for (int lags = 0; lags <= order; lags++) {
      slopes[lags] = new double[lags + 2];
      sums[lags] = data.block(lags).squares(weights(ladder[lags], mean), slopes[lags]);
    }
    return weigh(reflections, mean, sums, slopes);
  }

  /**
   * Weighs and adds the squared errors of each order's predictor, and applies the chain rule.
   *
   * @param unweighted by order
   * @param slopes by order: half the gradient by the weights of [1, y(t), y(t-1), ...]
   */
  static SumOfSquares weigh(
      double[] reflections, double mean, double[] unweighted, double[][] slopes) {
    int order = reflections.length;
    double[][] ladder = Levinson.filters(reflections);
    double[] sums = unweighted.clone();
    for (int lags = 1; lags <= order; lags++) {
      sums[lags] += Levinson.shrinkage(reflections[lags - 1]) * sums[lags - 1];
    }
    double[] gradient = new double[order + 1];
    double[] byPolynomial = new double[order + 1];
    double weight = 2;
    for (int lags = order; lags >= 0; lags--) {
      gradient[order] -= weight * sum(ladder[lags]) * slopes[lags][0];
      for (int lag = 1; lag <= lags; lag++) {
        byPolynomial[lag] += weight * (slopes[lags][lag + 1] - mean * slopes[lags][0]);
        gradient[lags - 1] += byPolynomial[lag] * ladder[lags - 1][lags - lag];
      }
      if (lags > 0) {
        double reflection = reflections[lags - 1];
        gradient[lags - 1] -= weight * reflection * sums[lags - 1];
        weight *= Levinson.shrinkage(reflection);
        stepDown(byPolynomial, lags, reflection);
      }
    }
    return new SumOfSquares(sums[order], gradient);
  }

  private static void stepDown(double[] byPolynomial, int order, double reflection) {
    for (int low = 1, high = order - 1; low <= high; low++, high--) {
      double first = byPolynomial[low];
      double last = byPolynomial[high];
      byPolynomial[low] = first + reflection * last;
      byPolynomial[high] = last + reflection * first;
    }
  }

  /** The weights that turn a row [1, y(t), y(t-1), ...] into its prediction error. */
  static double[] weights(double[] polynomial, double mean) {
    double[] weights = new double[polynomial.length + 1];
    weights[0] = -mean * sum(polynomial);
    System.arraycopy(polynomial, 0, weights, 1, polynomial.length);
    return weights;
  }

  /** A filter's gain for a constant. */
  static double sum(double[] filter) {
    double sum = 0;
    for (double coefficient : filter) {
      sum += coefficient;
    }
    return sum;
  }

  /** The generalised least-squares mean: the one that makes the sum smallest. */
  static double bestMean(SufficientStatistic data, double[] reflections) {
    double[][] ladder = Levinson.filters(reflections);
    double cross = 0;
    double power = 0;
    for (int lags = 0; lags < ladder.length; lags++) {
      double[] row = data.block(lags).firstRow();
      double constant = row[0] * sum(ladder[lags]);
      double shrinkage = lags == 0 ? 0 : Levinson.shrinkage(reflections[lags - 1]);
      cross = shrinkage * cross + constant * Matrices.dot(row, 1, ladder[lags], 0, lags + 1);
      power = shrinkage * power + constant * constant;
    }
    return power > 0 ? cross / power : 0;
  }

  /**
   * The second derivatives by the first {@code size} variables. The sum is quadratic in each
   * variable alone, so central differences of its gradient are exact at any step.
   */
  static double[] hessian(
      SufficientStatistic data, double[] reflections, double mean, int size, Progress progress) {
    double[] hessian = new double[size * size];
    for (int column = 0; column < size; column++) {
      progress.checkCancelled();
      double[] above = shifted(data, reflections, mean, column, 1).gradient;
      double[] below = shifted(data, reflections, mean, column, -1).gradient;
      for (int row = 0; row <= column; row++) {
        hessian[row * size + column] = (above[row] - below[row]) / 2;
        hessian[column * size + row] = hessian[row * size + column];
      }
    }
    return hessian;
  }

  private static SumOfSquares shifted(
      SufficientStatistic data, double[] reflections, double mean, int variable, double step) {
    if (variable == reflections.length) {
      return of(data, reflections, mean + step);
    }
    double[] moved = reflections.clone();
    moved[variable] += step;
    return of(data, moved, mean);
  }
}
