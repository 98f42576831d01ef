package org.backshift.estimators.season;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;

/** Least squares on whole columns, over the rows in which none of them has a gap. */
final class Regression {
  private final double[] target;
  private final List<double[]> regressors;
  private final int rows;
  private final LeastSquares solution;

  Regression(double[] target, List<double[]> regressors) {
    this.target = target;
    this.regressors = List.copyOf(regressors);
    int[] complete = completeRows(target, regressors);
    rows = complete.length;
    int size = regressors.size() + 1;
    double[][] columns = new double[size][rows];
    double[] moments = new double[size * size];
    for (int index = 0; index < size; index++) {
      double[] source = index < size - 1 ? regressors.get(index) : target;
      for (int row = 0; row < rows; row++) {
        columns[index][row] = source[complete[row]];
      }
      for (int other = 0; other <= index; other++) {
        double moment = Matrices.dot(columns[index], 0, columns[other], 0, rows);
        moments[index * size + other] = moment;
        moments[other * size + index] = moment;
      }
    }
    solution =
        new LeastSquares(
            moments, size, IntStream.range(0, size - 1).toArray(), new int[] {size - 1});
  }

  static int[] completeRows(double[] target, List<double[]> regressors) {
    double[] sums = target.clone();
    for (double[] regressor : regressors) {
      Matrices.addTo(sums, 0, 1, regressor, 0, sums.length);
    }
    return IntStream.range(0, sums.length).filter(row -> !Double.isNaN(sums[row])).toArray();
  }

  int rows() {
    return rows;
  }

  /** The residuals' sum of squares on the first {@code count} regressors. */
  double squares(int count) {
    return Math.max(0, solution.residualMoments(count)[0]);
  }

  double[] coefficients() {
    return solution.coefficients(0);
  }

  /** With gaps in the rows that were left out. */
  double[] residuals() {
    double[] residuals = target.clone();
    double[] weights = coefficients();
    for (int index = 0; index < weights.length; index++) {
      Matrices.addTo(residuals, 0, -weights[index], regressors.get(index), 0, residuals.length);
    }
    return residuals;
  }

  static double[] ones(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return ones;
  }

  static double[] lagged(double[] values, int lag) {
    double[] lagged = new double[values.length];
    Arrays.setAll(lagged, row -> row < lag ? Double.NaN : values[row - lag]);
    return lagged;
  }

  static double[] differenced(double[] values, int lag) {
    double[] changes = new double[values.length];
    Arrays.setAll(changes, row -> row < lag ? Double.NaN : values[row] - values[row - lag]);
    return changes;
  }

  static double[] present(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** The values less the mean of their place in the period. A period of 1 centres them. */
  static double[] lessPlaceMeans(double[] values, int period) {
    double[] sums = new double[period];
    int[] counts = new int[period];
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        sums[row % period] += values[row];
        counts[row % period]++;
      }
    }
    double[] rest = new double[values.length];
    Arrays.setAll(rest, row -> values[row] - sums[row % period] / counts[row % period]);
    return rest;
  }
}
