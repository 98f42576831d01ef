package org.backshift.estimators.ld2;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.backshift.estimators.Progress;
import org.backshift.estimators.ld2.FilterMatrices.Triangle;
import org.backshift.estimators.numerics.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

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
    DMatrixRMaj system = new DMatrixRMaj(equations, unknowns);
    DMatrixRMaj right = new DMatrixRMaj(equations, 1);
    int equation = 0;
    for (int k = firstLine; k <= lastLine; k++) {
      for (int lag = band + 1; lag <= k; lag++, equation++) {
        right.data[equation] = -filters.at(k, lag);
        for (int back = 1; back <= unknowns; back++) {
          system.data[equation * unknowns + back - 1] = filters.at(k - back, lag - back);
        }
      }
    }
    return minimumNorm(system, right);
  }

  /** QR where the rank is plainly full, since the singular values cost ten times as much. */
  private static double[] minimumNorm(DMatrixRMaj system, DMatrixRMaj right) {
    LinearSolverQrHouseCol_DDRM qr = new LinearSolverQrHouseCol_DDRM();
    LinearSolverDense<DMatrixRMaj> solver = qr;
    DMatrixRMaj solution = new DMatrixRMaj(system.numCols, 1);
    if (!qr.setA(system) || !hasFullRank(qr.getDecomposition().getR(null, true))) {
      SolvePseudoInverseSvd_DDRM singular =
          new SolvePseudoInverseSvd_DDRM(system.numRows, system.numCols);
      singular.setThreshold(RANK_TOLERANCE);
      solver = singular;
      if (!Matrices.isFinite(system.data) || !solver.setA(system)) {
        return solution.data;
      }
    }
    solver.solve(right, solution);
    return solution.data;
  }

  /** By the spread of the diagonal. EJML's quality() is its product, which is tiny at any rank. */
  private static boolean hasFullRank(DMatrixRMaj triangle) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int index = 0; index < triangle.numCols; index++) {
      smallest = Math.min(smallest, Math.abs(triangle.get(index, index)));
      largest = Math.max(largest, Math.abs(triangle.get(index, index)));
    }
    return smallest > PLAINLY_FULL_RANK * largest;
  }
}
