package org.backshift.estimators.ld2;

import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * The two unit lower triangular matrices of (14). Entry (k, i) of either is the coefficient at lag
 * i of the filter of order k, and 0 outside the triangle, as in (13).
 */
final class FilterMatrices {
  /** One of the two matrices. */
  static final class Triangle {
    private final double[][] rows;

    private Triangle(int order) {
      rows = new double[order + 1][order + 1];
    }

    double at(int order, int lag) {
      return lag < 0 ? 0 : rows[order][lag];
    }
  }

  /** The prediction error filters: the inverse of W. */
  final Triangle prediction;

  /** The innovation filters: W. */
  final Triangle innovation;

  /** The paper's N. */
  final int order;

  /** Steps 2 and 3 of section VI: Levinson's recursion, then a recursive inversion. */
  FilterMatrices(double[] reflections) {
    order = reflections.length;
    prediction = new Triangle(order);
    innovation = new Triangle(order);
    double[][] filters = Levinson.filters(reflections);
    for (int k = 0; k <= order; k++) {
      System.arraycopy(filters[k], 0, prediction.rows[k], 0, k + 1);
      innovation.rows[k][0] = 1;
      for (int lag = 1; lag <= k; lag++) {
        for (int back = 1; back <= lag; back++) {
          innovation.rows[k][lag] -= filters[k][back] * innovation.rows[k - back][lag - back];
        }
      }
    }
  }
}
