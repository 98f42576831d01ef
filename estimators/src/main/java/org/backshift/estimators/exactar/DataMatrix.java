package org.backshift.estimators.exactar;

import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * The paper's data matrix (3), times the rows, for any mean. Entry (i, j) is the sum of (y(t+i) -
 * mean) (y(t+j) - mean) for t from 0 to N - 1 - i - j, whatever the order. The sum of squares is
 * its quadratic form in [1, a1, ..., ap], provided that every segment has at least p rows.
 */
final class DataMatrix {
  private final double[][] products;
  private final double[][] sums;
  private final double[][] counts;

  /** Takes the moments of [1, y(t), ..., y(t-order)] over the rows that have a full past. */
  DataMatrix(double[] y, List<Run> segments, int order, double[] moments) {
    products = new double[order + 1][order + 1];
    sums = new double[order + 1][order + 1];
    counts = new double[order + 1][order + 1];
    for (int lag = 0; lag <= order; lag++) {
      // First each entry's change from the one before it on its diagonal.
      products[0][lag] = moments[(order + 2) + lag + 1];
      sums[0][lag] = moments[1] + moments[lag + 1];
      counts[0][lag] = moments[0];
      for (Run segment : segments) {
        addEnds(y, segment, order, lag);
      }
      for (double[][] matrix : List.of(products, sums, counts)) {
        for (int row = 0; row + lag <= order; row++) {
          matrix[row][row + lag] += row == 0 ? 0 : matrix[row - 1][row + lag - 1];
          matrix[row + lag][row] = matrix[row][row + lag];
        }
      }
    }
  }

  /** Adds the pairs before the first full past, and takes one off each end for each later row. */
  private void addEnds(double[] y, Run segment, int order, int lag) {
    for (int row = 1; row + lag <= Math.min(order, segment.length()); row++) {
      int early = segment.from() + row - 1;
      int late = segment.to() - row - lag;
      add(0, lag, 1, y[early], y[early + lag]);
      add(row, lag, -1, y[early], y[early + lag]);
      add(row, lag, -1, y[late], y[late + lag]);
    }
  }

  private void add(int row, int lag, int sign, double first, double second) {
    products[row][row + lag] += sign * first * second;
    sums[row][row + lag] += sign * (first + second);
    counts[row][row + lag] += sign;
  }

  /** The matrix of an order at a mean. */
  double[][] at(int order, double mean) {
    double[][] matrix = new double[order + 1][order + 1];
    for (int row = 0; row <= order; row++) {
      for (int column = 0; column <= order; column++) {
        matrix[row][column] =
            products[row][column] + mean * (mean * counts[row][column] - sums[row][column]);
      }
    }
    return matrix;
  }

  /** The matrix at a mean, times a filter [1, a1, ..., ap]. */
  double[] times(double[] filter, double mean) {
    double[] product = new double[filter.length];
    for (int row = 0; row < filter.length; row++) {
      double sum = 0;
      for (int column = 0; column < filter.length; column++) {
        sum +=
            filter[column]
                * (products[row][column] + mean * (mean * counts[row][column] - sums[row][column]));
      }
      product[row] = sum;
    }
    return product;
  }

  /** The mean at which a filter's sum of squares is least. */
  double bestMean(double[] filter) {
    double linear = 0;
    double quadratic = 0;
    for (int row = 0; row < filter.length; row++) {
      linear += filter[row] * Matrices.dot(filter, sums[row]);
      quadratic += filter[row] * Matrices.dot(filter, counts[row]);
    }
    return linear / (2 * quadratic);
  }

  /**
   * The second derivatives of the sum of squares by the reflection coefficients and then, if {@code
   * size} has room for it, by the mean.
   */
  double[] hessian(double[] reflections, double mean, int size, Progress progress) {
    int order = reflections.length;
    double[][] matrix = at(order, mean);
    double[] filter = Levinson.filters(reflections)[order];
    double[][] slopes = Levinson.slopes(reflections);
    double[] weighted = new double[order];
    for (int lag = 1; lag <= order; lag++) {
      weighted[lag - 1] = 2 * Matrices.dot(matrix[lag], filter);
    }
    double[][] bends = Levinson.secondDerivatives(reflections, weighted);
    double[] hessian = new double[size * size];
    for (int row = 0; row < order; row++) {
      progress.checkCancelled();
      for (int lag = 1; lag <= order; lag++) {
        weighted[lag - 1] = 2 * Matrices.dot(matrix[lag], 1, slopes[row], 0, order);
      }
      for (int column = 0; column <= row; column++) {
        hessian[row * size + column] = bends[row][column] + Matrices.dot(weighted, slopes[column]);
        hessian[column * size + row] = hessian[row * size + column];
      }
    }
    if (size > order) {
      addMean(hessian, filter, slopes, mean);
    }
    return hessian;
  }

  private void addMean(double[] hessian, double[] filter, double[][] slopes, double mean) {
    int order = slopes.length;
    double[] byMean = new double[order + 1];
    for (int lag = 0; lag <= order; lag++) {
      double count = Matrices.dot(filter, counts[lag]);
      byMean[lag] = 4 * mean * count - 2 * Matrices.dot(filter, sums[lag]);
      hessian[hessian.length - 1] += 2 * filter[lag] * count;
    }
    for (int row = 0; row < order; row++) {
      hessian[row * (order + 1) + order] = Matrices.dot(byMean, 1, slopes[row], 0, order);
      hessian[order * (order + 1) + row] = hessian[row * (order + 1) + order];
    }
  }
}
