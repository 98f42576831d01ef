package org.backshift.estimators.ld2;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.backshift.estimators.Progress;
import org.backshift.estimators.ld2.FilterMatrices.Triangle;
import org.backshift.estimators.numerics.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;

/**
 * LD²'s estimate for one pair of orders, from its two decoupled systems, with the mismatch d of
 * (51).
 *
 * <p>Results 1A, 2A, 4A and 5A all take one form: a polynomial times a column of a filter matrix.
 * The far lags should give zero, which is solved for, and the near lags should give the other
 * polynomial.
 *
 * @param arMismatch equation (52)
 * @param maMismatch equation (53)
 */
record DualEstimate(Arma model, double arMismatch, double maMismatch) {
  /** Singular values below this share of the largest are rounding. */
  private static final double RANK_TOLERANCE = 1e-11;

  /** Of the longest column: one that adds more than this is plainly independent. */
  private static final double PLAINLY_FULL_RANK = 1e-7;

  /** Uses the filters up to the given order, the paper's N, which is at least p + q. */
  static DualEstimate of(FilterMatrices filters, int longest, Order order) {
    double[] ar = solve(filters.innovation, order.size(), longest, order.p(), order.q());
    double[] ma = new double[order.q()];
    double arMismatch = 0;
    double maMismatch = 0;
    for (int k = order.size(); k <= longest; k++) {
      ma = solve(filters.prediction, k, k, order.q(), order.p());
      arMismatch += mismatch(filters.prediction, k, ma, ar);
      maMismatch += mismatch(filters.innovation, k, ar, ma);
    }
    return new DualEstimate(new Arma(ar, ma), arMismatch, maMismatch);
  }

  /** The estimates of those candidates that have fewer coefficients than the filters' order. */
  static NavigableMap<Order, DualEstimate> all(
      FilterMatrices filters, OrderGrid grid, Progress progress) {
    NavigableMap<Order, DualEstimate> estimates = new TreeMap<>();
    for (Order order : grid.orders()) {
      progress.checkCancelled();
      if (order.size() < filters.order) {
        estimates.put(order, of(filters, filters.order, order));
      }
    }
    return estimates;
  }

  double mismatch() {
    return arMismatch + maMismatch;
  }

  /** The squared distance of line k of the product from the other polynomial, padded with zeros. */
  private static double mismatch(Triangle filters, int k, double[] polynomial, double[] other) {
    double sum = 0;
    for (int lag = 1; lag <= k; lag++) {
      double error = filters.at(k, lag) - (lag <= other.length ? other[lag - 1] : 0);
      for (int back = 1; back <= polynomial.length; back++) {
        error += polynomial[back - 1] * filters.at(k - back, lag - back);
      }
      sum += error * error;
    }
    return sum;
  }

  /**
   * Equations (39) and (40): the polynomial that best clears the lags past {@code band} in these
   * lines.
   */
  private static double[] solve(
      Triangle filters, int firstLine, int lastLine, int unknowns, int band) {
    if (unknowns == 0) {
      return new double[0];
    }
    int equations = (lastLine - firstLine + 1) * (firstLine + lastLine - 2 * band) / 2;
    double[][] columns = columns(filters, firstLine, lastLine, unknowns, band, equations);
    return byGramSchmidt(columns)
        .orElseGet(
            () -> minimumNorm(columns(filters, firstLine, lastLine, unknowns, band, equations)));
  }

  /** One for each unknown, and last the right side. */
  private static double[][] columns(
      Triangle filters, int firstLine, int lastLine, int unknowns, int band, int equations) {
    double[][] columns = new double[unknowns + 1][];
    for (int back = 0; back <= unknowns; back++) {
      double[] column = new double[equations];
      int equation = 0;
      for (int k = firstLine; k <= lastLine; k++) {
        for (int lag = band + 1; lag <= k; lag++) {
          column[equation++] = back == 0 ? -filters.at(k, lag) : filters.at(k - back, lag - back);
        }
      }
      columns[back == 0 ? unknowns : back - 1] = column;
    }
    return columns;
  }

  /**
   * Overwrites the columns, and gives nothing unless their rank is plainly full. A search solves
   * hundreds of these tiny systems, for which setting up one of EJML's solvers costs more than the
   * arithmetic.
   */
  private static Optional<double[]> byGramSchmidt(double[][] columns) {
    int unknowns = columns.length - 1;
    double[] weights = new double[unknowns * columns.length];
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int own = 0; own < unknowns; own++) {
      double squares = Matrices.dot(columns[own], columns[own]);
      smallest = Math.min(smallest, squares);
      largest = Math.max(largest, squares);
      for (int later = own + 1; later <= unknowns; later++) {
        double weight = Matrices.dot(columns[own], columns[later]) / squares;
        weights[own * columns.length + later] = weight;
        Matrices.addTo(columns[later], -weight, columns[own]);
      }
    }
    double[] solution = new double[unknowns];
    for (int own = unknowns - 1; own >= 0; own--) {
      int row = own * columns.length;
      solution[own] =
          weights[row + unknowns]
              - Matrices.dot(weights, row + own + 1, solution, own + 1, unknowns - own - 1);
    }
    return smallest > PLAINLY_FULL_RANK * PLAINLY_FULL_RANK * largest
        ? Optional.of(solution)
        : Optional.empty();
  }

  private static double[] minimumNorm(double[][] columns) {
    int unknowns = columns.length - 1;
    DMatrixRMaj system =
        CommonOps_DDRM.transpose(new DMatrixRMaj(Arrays.copyOf(columns, unknowns)), null);
    DMatrixRMaj solution = new DMatrixRMaj(unknowns, 1);
    SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM(system.numRows, unknowns);
    solver.setThreshold(RANK_TOLERANCE);
    if (Matrices.isFinite(system.data) && solver.setA(system)) {
      solver.solve(new DMatrixRMaj(columns[unknowns]), solution);
    }
    return solution.data;
  }
}
