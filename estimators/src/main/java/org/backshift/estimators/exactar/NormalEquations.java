package org.backshift.estimators.exactar;

import java.util.Arrays;
import org.backshift.estimators.numerics.Matrices;

/**
 * The paper's normal equations (22) at a given mean: p cubics in a = [1, a1, ..., ap]. They hold
 * for segments of at least p rows, with N their average length.
 */
final class NormalEquations {
  private final double[][] dataMatrix;
  private final int rows;
  private final int segments;

  NormalEquations(SufficientStatistic data, double mean) {
    rows = data.rows();
    segments = data.segments();
    dataMatrix = data.dataMatrix().orElseThrow().at(data.order(), mean);
    for (double[] row : dataMatrix) {
      Arrays.setAll(row, column -> row[column] / rows);
    }
  }

  static boolean holdFor(SufficientStatistic data) {
    return data.order() > 0 && data.dataMatrix().isPresent();
  }

  int order() {
    return dataMatrix.length - 1;
  }

  int rows() {
    return rows;
  }

  int segments() {
    return segments;
  }

  /** An entry of the data matrix (3). */
  double entry(int row, int column) {
    return dataMatrix[row][column];
  }

  /** The left sides of the p equations. */
  double[] errors(double[] a) {
    return form(a, a, a);
  }

  /** The derivatives of the errors by a1 to ap, row by row: H of section IV-B. */
  double[] jacobian(double[] a) {
    int order = order();
    double[] jacobian = new double[order * order];
    for (int lag = 1; lag <= order; lag++) {
      double[] column = slope(a, unit(order + 1, lag));
      for (int row = 0; row < order; row++) {
        jacobian[row * order + lag - 1] = column[row];
      }
    }
    return jacobian;
  }

  /** Equation number {@code lag} as a cubic in the change of a(lag), constant term first. */
  double[] cubic(double[] a, int lag) {
    double[] step = unit(a.length, lag);
    int row = lag - 1;
    return new double[] {
      errors(a)[row], slope(a, step)[row], slope(step, a)[row], errors(step)[row]
    };
  }

  private double[] slope(double[] at, double[] direction) {
    double[] slope = form(direction, at, at);
    Matrices.addTo(slope, 1, form(at, direction, at));
    Matrices.addTo(slope, 1, form(at, at, direction));
    return slope;
  }

  /** [F(a) F(b)' - G(a) G(b)' - a b' + D a b' / N] R c without its first row: linear in each. */
  private double[] form(double[] a, double[] b, double[] c) {
    int order = order();
    double[] weighted = new double[order + 1];
    Arrays.setAll(weighted, row -> Matrices.dot(dataMatrix[row], c));
    double[] result = new double[order];
    // The first column of F is a itself, so that product cancels a b'.
    for (int column = 1; column <= order; column++) {
      double forward = 0;
      double backward = 0;
      for (int row = column; row <= order; row++) {
        forward += b[row - column] * weighted[row];
        backward += b[order + column - row] * weighted[row];
      }
      for (int row = column; row <= order; row++) {
        result[row - 1] += a[row - column] * forward - a[order + column - row] * backward;
      }
    }
    double variance = Matrices.dot(b, weighted);
    for (int row = 1; row <= order; row++) {
      result[row - 1] += row * a[row] * variance * segments / rows;
    }
    return result;
  }

  private static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }
}
